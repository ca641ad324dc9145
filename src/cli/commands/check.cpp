#include <unistd.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "cli/campaign_options.h"
#include "cli/inputs.h"
#include "cli/overwrites.h"
#include "cli/views/check_report.h"
#include "rgbound/campaign/detail/examiner.h"
#include "rgbound/campaign/detail/machine.h"
#include "rgbound/text/detail/unicode.h"

namespace rgbound::cli {
namespace {

/// The .dsys files at any depth, in order, less what is hidden, as the ._a.dsys that macOS leaves beside a.dsys.
std::vector<std::string> systems_in(const std::string& folder) {
    std::vector<std::string> files;
    try {
        for (std::filesystem::recursive_directory_iterator entry(folder); entry != end(entry); ++entry) {
            const std::string name = io::lower_case(entry->path().filename().string());
            if (name.starts_with('.')) {
                entry.disable_recursion_pending();
            } else if (name.ends_with(".dsys") && !entry->is_directory()) {
                files.push_back(entry->path());
            }
        }
    } catch (const std::filesystem::filesystem_error& error) {
        throw InputError(folder, 0, 0, error.code().message());
    }
    if (files.empty()) throw InputError(folder, 0, 0, "the folder holds no .dsys file");
    std::sort(files.begin(), files.end());
    return files;
}

class CheckCommand : public Command {
public:
    [[nodiscard]] Description describe() const override {
        return {"check",
                "Judge the claims in files: components, solutions, eliminations, consequences, index, identifiability",
                {"rgbound check system.dsys", "rgbound check system.dsys --claim answer.json",
                 "rgbound check system.dsys --claim thomas.dsys --exact --certificate wrong.cert",
                 "rgbound check model.dsys --claim relations.dsys --keep y,u",
                 "rgbound check examples --timeout 60 --junit results.xml",
                 "rgbound check examples --against ./my-solver"}};
    }

    void declare(Options& options, Session& session) override {
        options.arguments("FILE", paths_, "Systems with claims, or folders of .dsys files");
        options.text("--claim", "CLAIM", claim_path_, "Judge the claims of this file instead of the system's own");
        offer_names(
            options, "--keep", keep_,
            "The claim is about these unknowns, as outputs and inputs (default: those that it ranks, or the file's)");
        options.flag("--incomplete", incomplete_, "The `solution:` blocks need not be all the solutions");
        options.text("--junit", "OUT", junit_path_, "Also write the results as JUnit XML");
        offer_certificate(options, certificate_, session,
                          "Write a proof that a claimed decomposition is wrong, or that formulas are solutions");
        options.flag("--cross-check", cross_check_,
                     "Instead of judging claims, compare all our algorithms, as fuzz does");
        declare_task(options, task_, "the file's, or decompose; for --against and --cross-check");
        declare_subject(options, session, subject_);
        declare_jobs(options, jobs_);
        session.offer_strategy(options);
        session.offer_language(options);
        session.offer_json(options);
    }

    Exit run(Session& session) override {
        complete_subject(subject_, session);
        if (int{cross_check_} + int{subject_.is_external()} + int{claim_path_.has_value()} > 1) {
            throw UsageError("give only one of --claim, --against and --cross-check");
        }
        if (subject_.certifier && !cross_check_) throw UsageError("--certify needs --cross-check");
        if (task_ && !runs_solvers()) throw UsageError("--task needs --against or --cross-check");
        if (incomplete_ && runs_solvers())
            throw UsageError("--incomplete is about claims, not --against or --cross-check");
        if (keep_ && keep_->empty()) throw UsageError("--keep names no unknown");
        if (keep_ && runs_solvers() && !task_) task_ = Task::eliminate;
        if (keep_ && task_ && !keeps_unknowns(*task_))
            throw UsageError("--keep is for the task eliminate, and for identify");
        list_files();
        if (certificate_ && (many_ || runs_solvers())) throw UsageError("--certificate is for one claim in a file");
        if (certificate_) certificate_->expect_writable();
        read_streams();
        std::ostream* junit = junit_path_ ? &session.output_file(*junit_path_) : nullptr;
        judge_files(session);
        if (junit != nullptr) *junit << junit_xml(results_);
        if (many_) {
            session.out() << (session.json() ? summary_json(results_) : summary_text(results_)) << '\n';
        } else {
            print_alone(results_.front(), session);
        }
        return worst_exit(results_);
    }

private:
    [[nodiscard]] bool runs_solvers() const { return cross_check_ || subject_.is_external(); }

    void list_files() {
        many_ = paths_.size() > 1;
        for (const std::string& path : paths_) {
            std::error_code unreadable;
            const bool is_folder = path != "-" && std::filesystem::is_directory(path, unreadable);
            many_ = many_ || is_folder;
            for (const std::string& file : is_folder ? systems_in(path) : std::vector{path})
                results_.push_back({file, {}});
        }
        if (!junit_path_) return;
        Paths listed{.outputs = {*junit_path_}};
        for (const FileResult& result : results_) listed.inputs.push_back(result.file);
        refuse_clashes(listed);
    }

    /// A worker reads within its limits, but it cannot read a terminal, and several cannot share a stream. Those are
    /// read here, and the workers inherit them.
    void read_streams() {
        const auto from_input = std::count(paths_.begin(), paths_.end(), "-");
        if (from_input + (claim_path_ == "-" ? 1 : 0) > 1) throw UsageError("standard input can be read only once");
        if (from_input > 0 && is_terminal("-")) read_ahead("-");
        if (!claim_path_) return;
        std::error_code unreadable;
        const bool can_be_shared = claim_path_ != "-" && std::filesystem::is_regular_file(*claim_path_, unreadable);
        if (many_ ? !can_be_shared : is_terminal(*claim_path_)) read_ahead(*claim_path_);
    }

    static bool is_terminal(const std::string& path) {
        std::error_code unreadable;
        return path == "-" ? isatty(STDIN_FILENO) != 0 : std::filesystem::is_character_file(path, unreadable);
    }

    void read_ahead(const std::string& path) {
        const Watchdog limits = watch_reading(subject_);
        streams_[path] = file_contents(path);
    }

    [[nodiscard]] std::string bytes_of(const std::string& path) const {
        return streams_.contains(path) ? streams_.at(path) : file_contents(path);
    }

    void judge_files(Session& session) {
        using namespace campaign;
        std::size_t started = 0;
        std::size_t printed = 0;
        std::vector<bool> done(results_.size());
        const auto record = [&](std::size_t index, const Reply& reply, double seconds) {
            results_[index].trial = to_trial(reply);
            results_[index].seconds = seconds;
            done[index] = true;
            if (certificate_ && reply.end == Reply::End::answered && !reply.message.back().empty())
                certificate_->open() << reply.message.back();
            for (; many_ && !session.json() && printed < done.size() && done[printed]; ++printed) {
                session.out() << verdict_line(results_[printed]);
                session.flush();
            }
        };
        const auto next = [&]() -> std::optional<Job> {
            if (started == results_.size()) return std::nullopt;
            const std::size_t index = started++;
            return Job{{results_[index].file}, subject_.seconds, [&, index, clock = Stopwatch()](const Reply& reply) {
                           record(index, reply, clock.seconds());
                       }};
        };
        const auto work = [&](const Message& request) {
            const TrialResult trial = trial_of(request.at(0), session);
            Message message = to_message(trial);
            message.push_back(proof_);
            return message;
        };
        run_pool(
            {work, next, std::min(jobs_.value_or(processor_count()), results_.size()), subject_.max_memory, false});
    }

    /// In a worker.
    TrialResult trial_of(const std::string& file, Session& session) {
        try {
            questions::Caller caller = session.caller();
            Document input = questions::read(bytes_of(file), source_name(file), session.read_options(), caller);
            return runs_solvers() ? try_solvers(std::move(input)) : judge_claims(input, caller);
        } catch (const ContractViolation& violation) {
            return as_trial(violation);
        } catch (const LimitReached& limit) {
            return {Outcome::skipped, "limit", limit.what()};
        } catch (const std::bad_alloc&) {
            return {Outcome::skipped, "memory limit", "the memory ran out"};
        } catch (const InputError& error) {
            return {Outcome::skipped, std::string(bad_input_kind), error.what()};
        } catch (const Error& error) {
            return {Outcome::skipped, std::string(bad_input_kind), source_name(file) + ": " + error.what()};
        }
    }

    [[nodiscard]] TrialResult try_solvers(Document input) const {
        expect(!input.is_decomposition(), "this is a decomposition, not a system");
        if (keep_) input.keep = *keep_;
        const Request request = request_of(input, task_);
        campaign::Examiner examiner(subject_);
        // So far the time limit was for reading. It starts anew for the command, with extra time for judging.
        if (const auto seconds = examiner.worker_seconds(); seconds && subject_.is_external())
            campaign::restart_clock(*seconds);
        return examiner.attempt_all(request).trial;
    }

    TrialResult judge_claims(const Document& input, questions::Caller& caller) {
        const auto tell = [](const Judgement& so_far) {
            campaign::tell_provisionally(campaign::to_message(as_trial(so_far)));
        };
        questions::CheckRequest request{.options = {keep_, tell, subject_.exact}, .elimination_steps = subject_.steps};
        request.options.incomplete = incomplete_;
        if (claim_path_) request.claim = {bytes_of(*claim_path_), source_name(*claim_path_)};
        std::ostringstream proof;
        if (certificate_) request.certificate = {[&]() -> std::ostream& { return proof; }};
        const Judgement judgement = answer(input, request, caller);
        proof_ = proof.str();
        return as_trial(judgement);
    }

    static void print_alone(const FileResult& result, Session& session) {
        if (result.exit() == Exit::bad_input || result.exit() == Exit::contract_broken) {
            session.tell(prefix_lines("", result.trial.reason));
        } else {
            session.out() << (session.json() ? verdict_json(result) + "\n" : verdict_text(result));
        }
    }

    std::vector<std::string> paths_;
    std::optional<std::string> claim_path_;
    std::optional<std::string> junit_path_;
    std::optional<std::vector<std::string>> keep_;
    std::optional<questions::Destination> certificate_;
    std::optional<Task> task_;
    bool cross_check_ = false;
    bool incomplete_ = false;
    std::optional<std::size_t> jobs_;
    Subject subject_{.seconds = std::nullopt};

    bool many_ = false;
    std::map<std::string, std::string> streams_;
    FileResults results_;
    /// The worker keeps a whole certificate here, and sends it after its verdict.
    std::string proof_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace rgbound::cli
