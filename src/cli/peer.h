#pragma once

#include <optional>
#include <variant>

#include "cli/posix.h"
#include "rgbound/oracle/trial.h"

namespace rgbound::cli {

struct PeerOptions {
    /// For /bin/sh.
    std::string command;
    /// Whether one process answers all questions, a line each.
    bool keep_alive = false;
    double seconds = 10;
    std::optional<std::uint64_t> max_memory{};
};

/// Another implementation, as a child process. Make one only inside a worker of the pool: it adopts the orphans of the
/// command, and ends every child of its process when the command ends.
class Peer {
public:
    explicit Peer(PeerOptions options);
    Peer(const Peer&) = delete;
    Peer& operator=(const Peer&) = delete;
    ~Peer() { stop(); }

    /// The answer, or how the command failed to give one.
    std::variant<std::string, TrialResult> ask(const std::string& question);
    /// The next question starts the command anew.
    void stop();

private:
    void start();
    /// Writes and reads what can be, waiting at most so long. Returns whether anything was read.
    bool exchange(std::string_view& unsent, std::chrono::microseconds patience);
    [[nodiscard]] bool is_flooding() const;
    [[nodiscard]] bool has_line() const;
    [[nodiscard]] std::optional<int> exit_status() const;
    TrialResult failure(Outcome outcome, const std::string& kind, const std::string& reason);

    PeerOptions options_;
    pid_t pid_ = 0;
    Descriptor input_;
    Descriptor output_;
    Descriptor errors_;
    std::string answer_;
    std::string complaints_;
};

}  // namespace rgbound::cli
