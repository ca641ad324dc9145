#include <algorithm>
#include <sstream>

#include "rgbound/ask/questions.h"
#include "rgbound/judge/detail/evidence.h"
#include "rgbound/prove/solutions.h"
#include "rgbound/read/detail/extension.h"

namespace rgbound::questions {
namespace {

Document read_claims(const CheckRequest::File& file, const Ring& ring, const Caller& caller) {
    Document claims = read(file.bytes, file.name, {.defaults = ring}, caller);
    if (has_claims(claims)) return claims;
    throw InputError(file.name, 0, 0,
                     "it claims nothing; put the equations of each component under a line `component:`");
}

/// Components that rank fewer unknowns would pass for an elimination, though a solver under test has just lost them.
void expect_nothing_dropped(const Document& input, const Document& claims, const Caller& caller) {
    const Ring& ring = input.system.ring;
    const std::optional<std::vector<std::string>> kept = kept_unknowns(input, claims);
    for (Unknown y = 0; kept && y < ring.unknown_count(); ++y) {
        const bool is_wanted = input.keep.empty() || std::ranges::count(input.keep, ring.name(y)) > 0;
        if (is_wanted && !ring.is_parameter(y) && std::ranges::count(*kept, ring.name(y)) == 0)
            throw Refusal("the claim leaves out " + ring.name(y) + caller.worded("; for an elimination give --keep"));
    }
}

void prove_wrong(const Document& input, const Claims& claims, const CheckRequest& request, const Judgement& judgement,
                 Caller& caller) {
    // The verdict stands if the time runs out during its proof.
    if (request.options.provisional && judgement.verdict == Verdict::wrong) request.options.provisional(judgement);
    const auto refutation = refutation_of(input, claims, request.options.exact, judgement, caller.context);
    if (!refutation) return caller.note("there is no certificate, since nothing was found that refutes the components");
    write_refutation(*refutation, caller.context, request.certificate.value().open());
    note_certified_system(problem_of(input), caller);
}

/// The verdict may be about more than that, as about solutions that are missing.
bool are_solutions(const Document& input, const Claims& claims, const Judgement& judgement, Context& context) {
    if (judgement.verdict == Verdict::correct) return true;
    const Claims alone{.ring = claims.ring, .solutions = claims.solutions};
    return check(input, alone, {.incomplete = true}, context).verdict == Verdict::correct;
}

void prove_solutions(const Document& input, const Claims& claims, const Destination& certificate,
                     const Judgement& judgement, Caller& caller) {
    std::stringstream proof;
    proof.exceptions(std::ios::badbit);
    const std::optional<std::string> cause =
        are_solutions(input, claims, judgement, caller.context)
            ? write_solutions_certificate(input, claims.solutions, caller.context, proof)
            : "not every block was found to be a solution";
    if (cause) return caller.note("there is no certificate: " + *cause);
    certificate.open() << proof.view();
    if (judgement.kind != "solutions") caller.note("the certificate proves that each block is a solution, and no more");
}

}  // namespace

Judgement answer(const Document& input, const CheckRequest& request, Caller& caller) {
    if (const auto both =
            request.claim ? io::with_claims(input, request.claim->bytes, request.claim->name) : std::nullopt) {
        CheckRequest within = request;
        within.claim.reset();
        return answer(*both, within, caller);
    }
    std::optional<Document> separate;
    if (request.claim) separate = read_claims(*request.claim, input.system.ring, caller);
    const Document& claims = separate ? *separate : input;
    const bool has_keep = request.options.keep.has_value();
    caller.refuse_if(request.strict && !has_claims(claims),
                     "nothing is claimed; a text needs lines such as `component:` or `implies:`");
    caller.refuse_if(has_keep && !claims.components && claims.identifiability.empty(),
                     "--keep is about components, and none are claimed");
    caller.refuse_if(request.options.incomplete && claims.solutions.empty(),
                     "--incomplete is about `solution:` blocks, and none are claimed");
    caller.refuse_if(request.needs_components && !claims.components,
                     "the answer has no components, and does not say `inconsistent`");
    if (request.strict && !has_keep && claims.components && !input.is_decomposition())
        expect_nothing_dropped(input, claims, caller);
    if (request.elimination_steps &&
        (!claims.identifiability.empty() || (claims.components && (has_keep || kept_unknowns(input, claims)))))
        caller.context.budget.max_steps = *request.elimination_steps;
    const Claims stated = separate ? separate_claims(*separate) : claims_within(input);
    const bool may_refute = request.certificate && claims_decomposition(input, stated, request.options);
    caller.refuse_if(request.certificate && !may_refute && stated.solutions.empty(),
                     "--certificate refutes a claimed decomposition or proves `solution:` blocks, and there is none");
    Judgement judgement = check(input, stated, request.options, caller.context);
    if (may_refute && (stated.solutions.empty() || judgement.verdict == Verdict::wrong)) {
        prove_wrong(input, stated, request, judgement, caller);
    } else if (request.certificate) {
        prove_solutions(input, stated, *request.certificate, judgement, caller);
    }
    for (const std::string& note : judgement.notes) caller.note(note);
    return judgement;
}

}  // namespace rgbound::questions
