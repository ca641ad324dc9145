# The checker gets no include directory and no library of ours; tests/cli/test_checker.py holds it to that.
checker_source = files('checker.cpp')
checker_dep = declare_dependency(link_with: static_library('checker', checker_source, dependencies: [boost, json],
                                                          cpp_args: libfuzzer_arguments))
checker_main = files('main.cpp')
