#pragma once

#include <istream>
#include <string>

// The certificate checker. docs/certificates.md specifies what it reads, and proves its rules sound.
namespace rgbound_verify {

/// The values are the exit codes. `rejected` is a step that does not hold, or another system than the expected one.
enum class Status { proved = 0, rejected = 1, malformed = 2 };

struct Report {
    Status status;
    std::string text;      ///< the statement proved, or the fault
    std::size_t line = 0;  ///< the line of the certificate at fault, from 1; 0 if there is none
};

/// Takes any bytes, and throws nothing but std::bad_alloc. `expected_system`, if given, holds the JSON of the system
/// that the certificate must be about.
Report check_certificate(std::istream& certificate, std::istream* expected_system = nullptr);

// Inside the checker, the first fault is thrown as its report.
inline void require(bool holds, const char* fault) {
    if (!holds) throw Report{Status::rejected, fault};
}

inline void require_format(bool holds, const char* fault) {
    if (!holds) throw Report{Status::malformed, fault};
}

}  // namespace rgbound_verify
