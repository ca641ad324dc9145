#include "campaign/steps.h"

#include "rgbound/convert/detail/kept.h"
#include "rgbound/generate/generate.h"
#include "rgbound/judge/check.h"
#include "rgbound/write/write.h"

namespace rgbound {
namespace {

/// One step, whose name goes in front of the kind.
TrialResult run_step(const std::string& name, Context context, const Steps::Step& step) {
    TrialResult trial;
    try {
        trial = step(context);
    } catch (const ContractViolation& violation) {
        trial = as_trial(violation);
        trial.reason = name + ": " + trial.reason;
        return trial;
    } catch (const LimitReached& limit) {
        trial = {Outcome::skipped, "over budget", limit.what()};
    } catch (const Error& error) {
        trial = {Outcome::crashed, "refused", error.what()};
    }
    if (trial.outcome == Outcome::correct) return {};
    trial.kind = name + ": " + trial.kind;
    return trial;
}

Document with_answer(const Request& request, const Document& answer) {
    if (request.task == Task::solve) return with_solutions(request, answer.solutions);
    Request ranked = request;
    if (request.task == Task::eliminate) {
        const Ring kept = claimed_relations(answer, request.system.ring, request.keep).second;
        ranked.system =
            with_ranking(request.system, with_kept_lowest(request.system.ring, kept).declarations().ranking);
    }
    Document both = as_document(ranked);
    if (answer.components) both.components = components_in(both.system.ring, answer);
    both.implies = answer.implies;
    both.does_not_imply = answer.does_not_imply;
    both.structure = answer.structure;
    both.identifiability = answer.identifiability;
    if (answer.task) both.task.value().normal_form = answer.task->normal_form;
    return both;
}

}  // namespace

void Steps::operator()(const std::string& name, const Step& step) {
    if (is_failure(result_.outcome)) return;
    TrialResult trial = run_step(name, fresh_, step);
    if (result_.outcome == Outcome::correct || is_failure(trial.outcome)) result_ = std::move(trial);
}

TrialResult catching_bad_answers(const std::function<TrialResult()>& judge) {
    try {
        return judge();
    } catch (const InputError& error) {
        return {Outcome::crashed, "garbage", error.what()};
    } catch (const PreconditionError& error) {
        return {Outcome::crashed, "garbage", error.what()};
    } catch (const LimitReached& limit) {
        return {Outcome::undecided, "judging went over budget", limit.what()};
    }
}

TrialResult judge_against(const Request& request, const Document& answer, Context& context, bool exact) {
    const Document both = with_answer(request, answer);
    TrialResult trial = as_trial(check(both, claims_within(both), {.exact = exact}, context));
    if (trial.outcome != Outcome::correct) trial.replay = to_text(both);
    return trial;
}

TrialResult checked_certificate(const std::optional<std::string>& cause, std::istream& proof, const Verifier& verify) {
    if (cause) return {Outcome::skipped, "none written", *cause};
    const std::optional<std::string> complaint = verify(proof);
    return complaint ? TrialResult{Outcome::wrong, "rejected", *complaint} : TrialResult{};
}

void scale_step_budget(Context& context) {
    constexpr std::uint64_t factor = 20;
    context.budget.max_steps = std::min(context.budget.max_steps, Budget::unlimited / factor) * factor;
}

void scale_step_and_size_budget(Context& context) {
    scale_step_budget(context);
    context.budget.max_size = std::max(context.budget.max_size, sample_budget(context.budget.max_steps).max_size);
}

}  // namespace rgbound
