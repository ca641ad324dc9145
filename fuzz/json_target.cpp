#include "round_trip.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const std::string_view bytes(data, size);
    if (bytes.starts_with('{')) read_and_write_back(bytes, rgbound::Format::json);
    return 0;
}
