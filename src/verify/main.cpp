#include <fstream>
#include <iostream>
#include <new>
#include <vector>

#include "checker.h"

namespace {

using rgbound_verify::Status;

constexpr const char* usage =
    "Usage: rgbound-verify CERT [--system FILE]\n"
    "Checks a certificate, and prints the statement that it proves. '-' is standard input.\n"
    "FILE holds the JSON that 'rgbound show --json' prints: the system that the certificate must be about.\n"
    "Exit codes: 0 proved, 1 a bad step or another system, 2 malformed or cut off, 3 out of memory.\n";

int refuse(const std::string& message) {
    std::cerr << message;
    return static_cast<int>(Status::malformed);
}

/// The certificate, then the system if there is one.
int verify(const std::vector<std::string>& paths) {
    std::vector<std::ifstream> files;
    for (const std::string& path : paths) {
        if (!files.emplace_back(path == "-" ? "/dev/stdin" : path)) return refuse(path + ": cannot be opened\n");
    }
    const auto [status, text, line] =
        rgbound_verify::check_certificate(files[0], files.size() > 1 ? &files[1] : nullptr);
    const std::string place = line == 0 ? paths.back() : paths[0] + ":" + std::to_string(line);
    if (status == Status::malformed) return refuse(place + ": " + text + "\n");
    std::cout << (status == Status::proved ? text : "rejected: " + place + ": " + text + "\n") << std::flush;
    return std::cout ? static_cast<int>(status) : refuse("the result could not be written\n");
}

}  // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() == 1 && words[0] == "--help") {
        std::cout << usage;
        return 0;
    }
    if (words.size() == 1 && !words[0].starts_with("--")) return verify(words);
    if (words.size() == 3 && words[1] == "--system") return verify({words[0], words[2]});
    if (words.size() == 3 && words[0] == "--system") return verify({words[2], words[1]});
    return refuse(usage);
} catch (const std::bad_alloc&) {
    std::cerr << "out of memory\n";
    return 3;
}
