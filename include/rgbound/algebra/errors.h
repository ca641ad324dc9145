#pragma once

#include <stdexcept>
#include <string>

namespace rgbound {

/// The base of everything that the library throws, std::bad_alloc aside.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The caller passed something that the function does not accept. The library itself is sound.
class PreconditionError : public Error {
public:
    using Error::Error;
};

/// A budget ran out. Nothing follows about the answer.
class LimitReached : public Error {
public:
    enum class Kind { steps, size, time };

    LimitReached(Kind kind, const std::string& message) : Error(message), kind_(kind) {}
    [[nodiscard]] Kind kind() const { return kind_; }

private:
    Kind kind_;
};

inline void expect(bool precondition, const char* message) {
    if (!precondition) throw PreconditionError(message);
}

}  // namespace rgbound
