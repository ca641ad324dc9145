#include "rgbound/oracle/check.h"

#include <algorithm>

#include "rgbound/differential/text.h"

namespace rgbound {
namespace {

/// The system's names in their roles, under the claim's ranking.
Ring claimed_ring(const Ring& system, const Ring& claim) {
    for (const std::string& name : claim.declarations().parameters) {
        const auto unknown = system.find_unknown(name);
        if (!unknown || !system.is_parameter(*unknown)) {
            throw PreconditionError("'" + name + "' is a parameter in the claim, but not in the system");
        }
    }
    return with_ranking(system, claim.declarations().ranking);
}

/// The equations of the first component on which p does not vanish.
std::optional<Polynomials> component_missing(const Polynomial& p, const Decomposition& ours, Context& context) {
    for (const Component& component : ours.components) {
        if (!is_member(p, Decomposition{ours.ring, ours.form, {component}}, context)) return component.equations;
    }
    return std::nullopt;
}

Judgement check_polynomial(const Polynomial& p, bool implied, const Decomposition& ours, Context& context) {
    const std::string text = to_text(p, ours.ring);
    const auto missing = component_missing(p, ours, context);
    const std::string fact = missing ? text + " does not vanish on the component " + to_text(*missing, ours.ring)
                                     : text + " vanishes on every solution";
    if (implied != missing.has_value()) return {.verdict = Verdict::correct, .reason = fact};
    return {Verdict::wrong, implied ? "not implied" : "implied after all", fact, text};
}

Judgement worst_of(const std::vector<Judgement>& judgements) {
    for (const Verdict verdict : {Verdict::wrong, Verdict::undecided, Verdict::correct}) {
        std::optional<Judgement> worst;
        for (const Judgement& judgement : judgements) {
            if (judgement.verdict != verdict) continue;
            if (worst) {
                worst->reason += "\n" + judgement.reason;
            } else {
                worst = judgement;
            }
        }
        if (worst) return *worst;
    }
    return {.verdict = Verdict::correct, .reason = "there are no claims; the system was decomposed"};
}

}  // namespace

bool has_claims(const Document& document) {
    return document.components || !document.implies.empty() || !document.does_not_imply.empty();
}

std::pair<std::vector<Component>, Ring> claimed_components(const Document& claim, const Ring& system) {
    const Ring& written = claim.system.ring;
    if (written == system) return {claim.components.value(), system};
    const Ring ring = claimed_ring(system, written);
    std::vector<Component> components;
    for (const Component& component : claim.components.value()) {
        components.push_back(
            {transfer(component.equations, written, ring), transfer(component.inequations, written, ring)});
    }
    return {components, ring};
}

Judgement check(const Document& input, const Document& claims, Context& context) {
    const Ring& ring = input.system.ring;
    const bool claims_components = claims.components && !(&claims == &input && input.is_decomposition());
    const bool claims_polynomials = !claims.implies.empty() || !claims.does_not_imply.empty();
    if (input.is_decomposition()) {
        expect(!claims_components && claims_polynomials,
               "this is a decomposition, and components are judged against equations: check SYSTEM --claim CLAIM");
    }
    std::vector<Judgement> judgements;
    if (claims_components) {
        // The judge can often refute a claim without solving the system, which may be out of reach.
        const auto [components, claim_ring] = claimed_components(claims, ring);
        judgements.push_back(judge(input.system, components, claim_ring, context));
        if (judgements.front().verdict == Verdict::wrong || !claims_polynomials) return judgements.front();
    }
    const Decomposition ours =
        input.is_decomposition() ? normalize(*input.components, ring, context) : decompose(input.system, {}, context);
    for (const Polynomial& p : transfer(claims.implies, claims.system.ring, ring)) {
        judgements.push_back(check_polynomial(p, true, ours, context));
    }
    for (const Polynomial& p : transfer(claims.does_not_imply, claims.system.ring, ring)) {
        judgements.push_back(check_polynomial(p, false, ours, context));
    }
    return worst_of(judgements);
}

}  // namespace rgbound
