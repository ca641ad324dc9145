#include "round_trip.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    read_and_write_back({data, size}, rgbound::Format::text);
    return 0;
}
