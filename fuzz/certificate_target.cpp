#include <cstdlib>
#include <sstream>

#include "verify/checker.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    std::istringstream certificate(std::string(data, size));
    if (rgbound_verify::check_certificate(certificate).text.empty()) std::abort();  // each outcome says why
    return 0;
}
