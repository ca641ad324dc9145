#pragma once

#include "cli/peer.h"
#include "cli/pool.h"
#include "cli/session.h"
#include "rgbound/oracle/generate.h"

namespace rgbound::cli {

/// --unknowns, --order and the other limits on random systems.
void declare_sizes(Options& options, SizeOptions& size);
/// Those that differ from the defaults, each after a space.
std::string size_arguments(const SizeOptions& size);
/// --jobs
void declare_jobs(Options& options, std::size_t& jobs);

Message to_message(const TrialResult& trial);
/// The trial that a worker sent, or what became of the worker.
TrialResult to_trial(const Reply& reply);

struct Finding {
    System system;
    TrialResult trial;
    std::size_t variant = 0;
};

/// What `fuzz`, `shrink` and `check` put on trial: the command of --against, or else our own algorithms.
class Subject {
public:
    /// `seconds` is the default time for one system.
    explicit Subject(std::optional<double> seconds) : seconds_(seconds) {}

    void declare(Options& options, Session& session);
    /// Call it once the options are known. Self-fuzzing is `hurried`: it gives a system few steps by default.
    void prepare(const Session& session, bool hurried);

    [[nodiscard]] bool is_external() const { return command_.has_value(); }
    [[nodiscard]] bool certifies() const { return certify_; }
    /// The options that bear on a result, each after a space.
    [[nodiscard]] std::string arguments() const;
    /// The limits for a worker that makes one attempt.
    [[nodiscard]] std::optional<double> worker_seconds() const;
    [[nodiscard]] std::optional<std::uint64_t> max_memory() const { return max_memory_; }
    /// to_trial, but the command is not blamed for the time that we take.
    [[nodiscard]] TrialResult outcome_of(const Reply& reply) const;
    /// A file that `check` replays, with the failure in its comments.
    [[nodiscard]] std::string finding_text(const Finding& finding) const;

    // These may be called only in a worker.
    TrialResult attempt(const System& system, std::size_t variant);
    /// The first variant that fails, or else the first that is not correct.
    Finding attempt_all(const System& system);
    /// A smallest system that fails in the same way.
    Finding shrunk(Finding finding);

private:
    TrialResult ask_peer(const System& system);
    /// It survives a crash or a hang of our own algorithms.
    TrialResult guarded_attempt(const System& system, std::size_t variant);

    std::optional<std::string> command_;
    bool keep_alive_ = false;
    bool certify_ = false;
    std::optional<std::uint64_t> steps_;
    std::optional<double> seconds_;
    std::optional<std::uint64_t> max_memory_;
    Context fresh_;
    std::optional<Peer> peer_;
};

/// With its parents, unless it exists. Throws OutputError.
void make_folder(const std::string& path);

}  // namespace rgbound::cli
