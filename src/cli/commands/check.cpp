#include "rgbound/oracle/check.h"

#include <algorithm>

#include "campaign/examiner.h"
#include "campaign/machine.h"
#include "cli/campaign_options.h"
#include "cli/inputs.h"
#include "cli/views/check_report.h"

namespace rgbound::cli {
namespace {

/// The .dsys files at any depth, in order.
std::vector<std::string> systems_in(const std::string& folder) {
    std::vector<std::string> files;
    try {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
            if (entry.path().extension() == ".dsys" && !entry.is_directory()) files.push_back(entry.path());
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
                "Judge the claims in files: components, eliminations, implies, does not imply, inconsistent",
                {"rgbound check system.dsys", "rgbound check system.dsys --claim answer.json",
                 "rgbound check model.dsys --claim relations.dsys --keep y,u",
                 "rgbound check examples --timeout 60 --junit results.xml",
                 "rgbound check examples --against ./my-solver"}};
    }

    void declare(Options& options, Session& session) override {
        options.arguments("FILE", paths_, "Systems with claims, or folders of .dsys files");
        options.text("--claim", "CLAIM", claim_path_, "Judge the claims of this file instead of the system's own");
        options
            .add({"--keep", "NAMES",
                  "The claim is the relations among these unknowns (default: those that it ranks, or the file's)",
                  [this](const std::string& value) { add_names(value, keep_ ? *keep_ : keep_.emplace()); }})
            .repeats = true;
        options.text("--junit", "OUT", junit_path_, "Also write the results as JUnit XML");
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
        const bool asks = cross_check_ || subject_.is_external();
        if (task_ && !asks) throw UsageError("--task needs --against or --cross-check");
        if (keep_ && keep_->empty()) throw UsageError("--keep names no unknown");
        if (keep_ && asks && !task_) task_ = Task::eliminate;
        if (keep_ && task_.value_or(Task::eliminate) != Task::eliminate)
            throw UsageError("--keep is for the task eliminate");
        list_files();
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
    void list_files() {
        many_ = paths_.size() > 1;
        for (const std::string& path : paths_) {
            std::error_code unreadable;
            const bool is_folder = path != "-" && std::filesystem::is_directory(path, unreadable);
            many_ = many_ || is_folder;
            for (const std::string& file : is_folder ? systems_in(path) : std::vector{path})
                results_.push_back({file, {}});
        }
    }

    /// What may be a pipe or a terminal is read here, once, and the workers inherit it.
    void read_streams() {
        const auto from_input = std::count(paths_.begin(), paths_.end(), "-");
        if (from_input + (claim_path_ == "-" ? 1 : 0) > 1) throw UsageError("standard input can be read only once");
        if (from_input > 0) input_bytes_ = file_contents("-");
        if (claim_path_) claim_bytes_ = file_contents(*claim_path_);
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
            for (; many_ && !session.json() && printed < done.size() && done[printed]; ++printed) {
                session.out() << verdict_line(results_[printed]);
                session.flush();
            }
        };
        const auto next = [&]() -> std::optional<Job> {
            if (started == results_.size()) return std::nullopt;
            const std::size_t index = started++;
            return Job{{results_[index].file},
                       Examiner(subject_).worker_seconds(),
                       [&, index, clock = Stopwatch()](const Reply& reply) { record(index, reply, clock.seconds()); }};
        };
        const auto work = [&](const Message& request) { return to_message(trial_of(request.at(0), session)); };
        run_pool(
            {work, next, std::min(jobs_.value_or(processor_count()), results_.size()), subject_.max_memory, false});
    }

    /// In a worker.
    TrialResult trial_of(const std::string& file, Session& session) {
        try {
            return judge_document(read_input(file == "-" ? input_bytes_ : file_contents(file), file, session), session);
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

    TrialResult judge_document(Document input, Session& session) {
        if (cross_check_ || subject_.is_external()) {
            expect(!input.is_decomposition(), "this is a decomposition, not a system");
            if (keep_) input.keep = *keep_;
            return campaign::Examiner(subject_).attempt_all(request_of(input, task_)).trial;
        }
        if (!claim_path_) return judge_claims(input, input, session);
        const Document claims = read_document(claim_bytes_, source_name(*claim_path_), input.system.ring);
        for (const std::string& remark : claims.remarks) session.note(remark);
        if (!has_claims(claims)) {
            throw InputError(source_name(*claim_path_), 0, 0,
                             "it claims nothing; put the equations of each component under a line `component:`");
        }
        return judge_claims(input, claims, session);
    }

    TrialResult judge_claims(const Document& input, const Document& claims, Session& session) const {
        expect(!keep_ || claims.components, "--keep is about components, and none are claimed");
        Context context = session.context();
        if (subject_.steps && claims.components && (keep_ || kept_unknowns(input, claims)))
            context.budget.max_steps = *subject_.steps;
        const auto tell = [](const Judgement& so_far) {
            campaign::tell_provisionally(campaign::to_message(as_trial(so_far)));
        };
        const Judgement judgement = check(input, claims, {keep_, tell}, context);
        for (const std::string& note : judgement.notes) session.note(note);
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
    std::optional<Task> task_;
    bool cross_check_ = false;
    std::optional<std::size_t> jobs_;
    Subject subject_{.seconds = std::nullopt};

    bool many_ = false;
    std::string input_bytes_;
    std::string claim_bytes_;
    FileResults results_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace rgbound::cli
