// rgbound-stopwatch FILE off|structural|full [KEPT …]
// Decomposes the system, or eliminates all but the kept unknowns. Prints the CPU seconds of that call alone and the
// peak memory of the process in KiB on one line, and the answer as JSON on the next.
#include <fstream>
#include <iostream>
#include <map>

#include "cpu_time.h"
#include "rgbound/rgbound.h"

namespace {

// getrusage would count the memory of the parent, which the process had until its exec.
long peak_kib() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") continue;
    long kib = 0;
    status >> kib;
    return kib;
}

}  // namespace

int main(int argc, char** argv) try {
    using namespace rgbound;
    expect(argc >= 3, "usage: rgbound-stopwatch FILE off|structural|full [KEPT ...]");
    const std::map<std::string, ContractLevel> levels{
        {"off", ContractLevel::off}, {"structural", ContractLevel::structural}, {"full", ContractLevel::full}};
    const System system = read_file(argv[1]).system;
    const std::vector<std::string> kept(argv + 3, argv + argc);
    Context context(Strategy::simplify, levels.at(argv[2]));

    const double start = cpu_seconds();
    const Decomposition answer =
        kept.empty() ? decompose(system, {}, context) : eliminate(system, kept, context).relations;
    const double seconds = cpu_seconds() - start;

    std::cout << seconds << ' ' << peak_kib() << std::endl;
    std::cout << to_json(answer) << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
