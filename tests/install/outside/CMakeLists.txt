cmake_minimum_required(VERSION 3.16)
project(outside CXX)
set(CMAKE_CXX_STANDARD 20)

find_package(PkgConfig REQUIRED)
pkg_check_modules(rgbound REQUIRED IMPORTED_TARGET rgbound)

add_executable(outside main.cpp)
target_link_libraries(outside PkgConfig::rgbound)
