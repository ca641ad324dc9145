#pragma once

#include "rgbound/analyse/identify.h"
#include "rgbound/campaign/tasks.h"

namespace rgbound {

/// Runs the steps of a cross-check until one fails. Each has a copy of the fresh context, and so a budget to itself.
class Steps {
public:
    using Step = std::function<TrialResult(Context&)>;
    explicit Steps(const Context& fresh) : fresh_(fresh) {}

    void operator()(const std::string& name, const Step& step);
    /// The failure, or else the first outcome that is not `correct`.
    [[nodiscard]] const TrialResult& result() const { return result_; }

private:
    const Context& fresh_;
    TrialResult result_;
};

/// Reads and judges an answer. What cannot be read, or does not fit, counts as a crash of the program on trial.
TrialResult catching_bad_answers(const std::function<TrialResult()>& judge);

/// Judges a claimed answer. The replay is the request and the answer as one file.
TrialResult judge_against(const Request& request, const Document& answer, Context& context, bool exact = false);

/// The trial is skipped if there is a cause why no certificate was written.
TrialResult checked_certificate(const std::optional<std::string>& cause, std::istream& proof, const Verifier& verify);

/// As judge_for and cross_check, for decompositions that are compared as sets of solutions.
AnswerJudge exact_judge_for(const Request& request, Context& context);
TrialResult cross_check_exactly(const Request& request, const Context& fresh);

/// Multiplies the limit on steps, for work that counts cheaper steps or has costly contracts.
void scale_step_budget(Context& context);
/// Also raises the limit on sizes, since a relation is far longer than the equations that it comes from.
void scale_step_and_size_budget(Context& context);

/// What cross_check_request does for the tasks `structure` and `identify`.
TrialResult cross_check_structure(const Request& request, const Context& fresh);
TrialResult cross_check_identifiability(const Request& request, const Context& fresh, const Verifier& verify);

/// Throws LimitReached, where `identify` would return a part.
Identification identify_request(const Request& request, Context& context);

}  // namespace rgbound
