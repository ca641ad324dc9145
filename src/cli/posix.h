#pragma once

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <string>
#include <utility>
#include <vector>

#include "rgbound/algebra/errors.h"

// The little that the pool and the peer share of the system's interface.
namespace rgbound::cli {

class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() { close(); }

    /// Negative once closed, which poll passes over.
    [[nodiscard]] int get() const { return number_; }
    void close() {
        if (number_ >= 0) ::close(std::exchange(number_, -1));
    }
    /// Appends what one read gives and returns its length. At the end of the stream the descriptor closes.
    std::size_t read_into(std::string& text) {
        std::array<char, 65536> buffer;
        const ssize_t length = ::read(number_, buffer.data(), buffer.size());
        if (length == 0 || (length < 0 && errno != EINTR && errno != EAGAIN)) close();
        if (length <= 0) return 0;
        text.append(buffer.data(), static_cast<std::size_t>(length));
        return static_cast<std::size_t>(length);
    }

private:
    int number_;
};

inline void require_call(bool succeeded, const std::string& action) {
    if (!succeeded) throw Error("cannot " + action + ": " + std::strerror(errno));
}

/// "exit code 1", "signal 11"
inline std::string status_text(int status) {
    return WIFSIGNALED(status) ? "signal " + std::to_string(WTERMSIG(status))
                               : "exit code " + std::to_string(WEXITSTATUS(status));
}

/// Of a process with one thread, eldest first.
inline std::vector<pid_t> children_of(pid_t parent) {
    std::ifstream list("/proc/" + std::to_string(parent) + "/task/" + std::to_string(parent) + "/children");
    std::vector<pid_t> children;
    for (pid_t child = 0; list >> child;) children.push_back(child);
    return children;
}

/// Kills and reaps the children of this process. If it is a subreaper their orphans come to it, even those that left
/// the process group, and go the same way.
inline void end_children() {
    for (bool ended_one = true; std::exchange(ended_one, false);) {
        for (const pid_t child : children_of(getpid())) {
            kill(-child, SIGKILL);
            if (kill(child, SIGKILL) == 0 && waitpid(child, nullptr, 0) == child) ended_one = true;
        }
    }
}

class Stopwatch {
public:
    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

}  // namespace rgbound::cli
