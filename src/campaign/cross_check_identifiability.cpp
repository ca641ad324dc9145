// Our verdicts on a model, against its planted symmetry and against each other.
#include <sstream>

#include "campaign/steps.h"
#include "rgbound/prove/identifiability.h"
#include "rgbound/read/dae.h"
#include "rgbound/read/detail/identifiability_words.h"

namespace rgbound {
namespace {

/// What was found, as claims: the verdicts, and that each combination is identifiable.
Document as_claims(const Identification& found, const Ring& ring) {
    Document claims{.system = {ring}};
    for (const IdentifiedName& each : found.names) {
        for (const ClaimedValues values : io::claims_of(each.verdict))
            claims.identifiability.push_back({values, each.name});
    }
    for (const std::string& combination : found.combinations)
        claims.identifiability.push_back({ClaimedValues::one, combination});
    return claims;
}

/// The same model with its constants, its equations and what it keeps in the opposite order. Other points are then
/// drawn, and other names eliminated first.
Request in_opposite_order(Request request) {
    const Ring ring = request.system.ring;
    Declarations declared = ring.declarations();
    std::ranges::reverse(declared.constants);
    for (auto& block : declared.ranking) std::ranges::reverse(block);
    System& system = request.system;
    system.ring = Ring(declared);
    system.equations = transfer(system.equations, ring, system.ring);
    system.inequations = transfer(system.inequations, ring, system.ring);
    std::ranges::reverse(system.equations);
    std::ranges::reverse(request.keep);
    return request;
}

}  // namespace

Identification identify_request(const Request& request, Context& context) {
    Identification found = identify(dae_of(as_document(request)), {.keep = request.keep}, context);
    if (found.limit) throw LimitReached(LimitReached::Kind::steps, *found.limit);
    return found;
}

TrialResult cross_check_identifiability(const Request& request, const Context& fresh, const Verifier& verify) {
    Steps run(fresh);
    if (!request.identifiability.empty()) {
        run("planted symmetry",
            [&](Context& context) { return judge_against(request, with_drawn_answer(request), context); });
    }
    run("opposite order", [&](Context& context) {
        const Document claims = as_claims(identify_request(request, context), request.system.ring);
        context.budget = fresh.budget;
        return judge_against(in_opposite_order(request), claims, context);
    });
    if (verify) {
        run("certificate", [&](Context& context) {
            const Identification found =
                identify(dae_of(as_document(request)), {.keep = request.keep, .local = true}, context);
            std::stringstream proof;
            const std::optional<std::string> cause = write_identifiability_certificate(request.system, found, proof);
            return checked_certificate(cause, proof, verify);
        });
    }
    return run.result();
}

}  // namespace rgbound
