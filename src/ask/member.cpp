#include <algorithm>

#include "ask/proof.h"
#include "rgbound/judge/detail/written.h"
#include "rgbound/prove/certificate.h"
#include "rgbound/read/arguments.h"
#include "rgbound/read/detail/extension.h"

namespace rgbound::questions {
namespace {

bool vanishes(const Polynomial& p, const Problem& problem, Proof& proof, Caller& caller) {
    Context& context = caller.context;
    if (problem.components) {
        caller.refuse_if(proof.is_wanted(), proof.option() + " needs a system, and this file is a decomposition");
        // One by one, since to compare the components with each other would cost the square of their number.
        return std::ranges::all_of(*problem.components, [&](const Component& component) {
            return implies(as_system(component, problem.system.ring), p, context);
        });
    }
    if (!proof.is_wanted()) return implies(problem.system, p, context);
    return is_member_with_certificate(p, problem.system, default_options(problem.system.ring), context,
                                      proof.open(Form::regular, caller));
}

}  // namespace

std::string write(const Membership& membership, const WriteOptions& options) {
    if (options.format != Format::json) return membership.holds ? "yes\n" : "no\n";
    return std::string("{\"member\": ") + (membership.holds ? "true" : "false") +
           (membership.carries_over ? "" : ", \"carries_over\": false") + "}\n";
}

Answer<Membership> answer(const Problem& given, const MemberRequest& request, Caller& caller) {
    const std::string text = with_defined_names(request.polynomial, document_of(given));
    Proof proof(request.proof);
    // A proof is checked against the file, which lacks the new unknowns.
    const auto extended = proof.is_wanted() ? std::nullopt : io::with_question(document_of(given), text);
    const Problem problem = extended ? problem_of(*extended) : given;
    const Document document = document_of(problem);
    const Quotient claim = extended ? claims_within(*extended).implied.at(0) : read_quotient(text, problem.system.ring);
    if (const auto note = undefined_part(claim, document, caller.context)) caller.note(*note);
    const bool holds = vanishes(claim.cleared, problem, proof, caller);
    const bool is_settled = holds || problem.definitions.empty();
    const auto solution = is_settled ? std::nullopt : written_solution(claim.cleared, document, caller.context);
    if (solution) caller.note(solution->text);
    const bool carries_over = is_settled || (solution && solution->is_principal);
    if (!carries_over) {
        caller.note(
            "this \"no\" is about the rewritten system, which has more solutions, and need not carry over to the "
            "system as written");
    }
    if (!holds) proof.leave_out_coq("only the answer yes is proved for Coq", caller);
    proof.close(problem, caller);
    if (proof.is_wanted() && !claim.denominators.empty())
        caller.note(proof.subject() + " is about the numerator times the denominators");
    return {{holds, carries_over}, {problem}};
}

}  // namespace rgbound::questions
