#include "cli/subject.h"

#include <algorithm>
#include <limits>

#include "cli/certify.h"
#include "rgbound/oracle/report.h"
#include "rgbound/oracle/shrink.h"

namespace rgbound::cli {
namespace {

struct SizeOption {
    const char* name;
    std::size_t SizeOptions::*member;
    const char* help;
};
constexpr std::array<SizeOption, 5> size_options{{
    {"--unknowns", &SizeOptions::unknowns, "The most unknowns, parameters included"},
    {"--order", &SizeOptions::order, "The highest order of a derivative"},
    {"--degree", &SizeOptions::degree, "The highest degree of the parts that equations are built from"},
    {"--terms", &SizeOptions::terms, "The most terms in such a part"},
    {"--coefficient", &SizeOptions::coefficient, "The largest coefficient in such a part"},
}};

std::string shell_word(const std::string& text) {
    std::string word = "'";
    for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
    return printable(word + "'");
}

}  // namespace

void declare_sizes(Options& options, SizeOptions& size) {
    for (const SizeOption& option : size_options) {
        options.number(option.name, size.*option.member,
                       option.help + (" (default " + std::to_string(size.*option.member) + ")"));
    }
    options.add({"--no-shifts", "", "No rankings with shifts, such as y+2",
                 [&size](const std::string&) { size.shifts = false; }});
}

std::string size_arguments(const SizeOptions& size) {
    std::string text;
    for (const SizeOption& option : size_options) {
        if (size.*option.member == SizeOptions{}.*option.member) continue;
        text += std::string(" ") + option.name + " " + std::to_string(size.*option.member);
    }
    return size.shifts ? text : text + " --no-shifts";
}

void declare_jobs(Options& options, std::size_t& jobs) {
    options.add({"--jobs", "N", "Worker processes (default: one for each processor)", [&jobs](const std::string& text) {
                     jobs = parse_number(text);
                     if (jobs == 0 || jobs > 512) throw UsageError("the number of jobs must be from 1 to 512");
                 }});
}

Message to_message(const TrialResult& trial) {
    return {outcome_name(trial.outcome), trial.kind, trial.reason, trial.witness.value_or(""), trial.replay};
}

TrialResult to_trial(const Reply& reply) {
    const Message& parts = reply.message;
    switch (reply.end) {
        case Reply::End::crashed:
            return {Outcome::crashed, "rgbound ended with " + parts.at(0), "rgbound ended with " + parts.at(0)};
        case Reply::End::timed_out:
            return {Outcome::timed_out, "time limit", parts.at(0)};
        case Reply::End::out_of_memory:
            return {Outcome::skipped, "memory limit", parts.at(0)};
        case Reply::End::answered:
            break;
    }
    const auto outcome = static_cast<Outcome>(std::ranges::find(outcome_names, parts.at(0)) - outcome_names.begin());
    return {outcome, parts.at(1), parts.at(2), parts.at(3).empty() ? std::nullopt : std::optional(parts.at(3)),
            parts.at(4)};
}

void Subject::declare(Options& options, Session& session) {
    options.text("--against", "CMD", command_,
                 "Judge this shell command, which reads a system as JSON and prints a decomposition");
    options.flag("--keep-alive", keep_alive_, "Start CMD once; it answers each line of input with one line");
    options.flag("--certify", certify_, "In a cross-check, also write a certificate and verify it");
    options.number("--steps", steps_, "The budget of each of our computations in a cross-check or against CMD");
    options.seconds("--timeout", seconds_,
                    seconds_ ? "The time for each system (default 10)" : "The time for each system");
    options.add({"--max-memory", "SIZE", "The memory for each system, such as 2G",
                 [this](const std::string& text) { max_memory_ = parse_size(text); }});
    session.offer_contracts(options);
}

void Subject::prepare(const Session& session, bool hurried) {
    if (keep_alive_ && !command_) throw UsageError("--keep-alive needs --against");
    if (certify_ && command_) throw UsageError("--certify is for our own algorithms, and does not go with --against");
    if (command_ && command_->empty()) throw UsageError("--against needs a command");
    fresh_ = session.context();
    fresh_.budget = sample_budget(steps_.value_or(hurried && !command_ ? sample_steps : 1000 * sample_steps));
}

std::string Subject::arguments() const {
    std::string text = command_ ? " --against " + shell_word(*command_) : "";
    if (keep_alive_) text += " --keep-alive";
    if (certify_) text += " --certify";
    if (steps_) text += " --steps " + std::to_string(*steps_);
    if (!fresh_.checks_ideals()) text += fresh_.checks_structure() ? " --contracts structural" : " --contracts off";
    return text;
}

std::optional<double> Subject::worker_seconds() const {
    constexpr double for_judging = 60;
    return command_ && seconds_ ? *seconds_ + for_judging : seconds_;
}

TrialResult Subject::outcome_of(const Reply& reply) const {
    TrialResult trial = to_trial(reply);
    if (command_ && reply.end == Reply::End::timed_out) trial.outcome = Outcome::skipped;
    return trial;
}

std::string Subject::finding_text(const Finding& finding) const {
    const TrialResult& trial = finding.trial;
    std::string comments = outcome_name(trial.outcome) + ": " + trial.kind + "\n" + trial.reason + "\n";
    if (trial.witness) comments += "witness: " + *trial.witness + "\n";
    comments += "replay: rgbound check FILE";
    if (trial.replay.empty()) comments += (command_ ? "" : " --cross-check") + arguments();
    return prefix_lines("# ", printable(comments)) + (trial.replay.empty() ? to_text(finding.system) : trial.replay);
}

TrialResult Subject::ask_peer(const System& system) {
    if (!peer_) {
        peer_.emplace(PeerOptions{*command_, keep_alive_, seconds_.value_or(std::numeric_limits<double>::infinity()),
                                  max_memory_});
    }
    Context context = fresh_;
    const Decomposition ours = decompose(system, {}, context);
    const auto answer = peer_->ask(to_json(system));
    if (const auto* failure = std::get_if<TrialResult>(&answer)) return *failure;
    const auto& text = std::get<std::string>(answer);
    if (const auto reason = reason_for_skipping(text)) return {Outcome::skipped, "declined: " + *reason, *reason};
    context.budget = fresh_.budget;
    TrialResult trial = judge_answer(system, ours, text, context);
    if (trial.outcome == Outcome::crashed) peer_->stop();
    return trial;
}

TrialResult Subject::attempt(const System& system, std::size_t variant) {
    if (!command_) return cross_check(system, variant, fresh_, certify_ ? Certifier(certify) : Certifier());
    try {
        return ask_peer(system);
    } catch (const ContractViolation& violation) {
        return as_trial(violation);
    } catch (const LimitReached& limit) {
        return {Outcome::skipped, "over budget", limit.what()};
    }
}

TrialResult Subject::guarded_attempt(const System& system, std::size_t variant) {
    if (command_) return attempt(system, variant);
    return to_trial(run_apart([&] { return to_message(attempt(system, variant)); }, seconds_, max_memory_));
}

Finding Subject::attempt_all(const System& system) {
    Finding found{system, {}};
    for (std::size_t variant = 0; variant < (command_ ? 1 : cross_check_variants); ++variant) {
        const TrialResult trial = guarded_attempt(system, variant);
        if (is_failure(trial.outcome)) return {system, trial, variant};
        if (found.trial.outcome == Outcome::correct) found.trial = trial;
    }
    return found;
}

Finding Subject::shrunk(Finding finding) {
    int waits_left = 5;
    const auto still_fails = [&](const System& candidate) {
        if (waits_left == 0 || candidate.equations.empty()) return false;
        const TrialResult trial = guarded_attempt(candidate, finding.variant);
        if (trial.outcome == Outcome::timed_out) --waits_left;
        if (trial.outcome != finding.trial.outcome || trial.kind != finding.trial.kind) return false;
        finding.trial = trial;
        return true;
    };
    finding.system = shrink(finding.system, still_fails);
    return finding;
}

void make_folder(const std::string& path) {
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error) throw OutputError("cannot make the folder " + path + ": " + error.message());
}

}  // namespace rgbound::cli
