#include "chains/invariants.h"

#include <algorithm>

#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/contracts/cofactors.h"

namespace rgbound {
namespace {

constexpr Contract chains_split{
    "chains.split",
    "the parts of a chain have its leaders and its elements, share no prime, and have its degree in sum"};
constexpr Contract chains_vanishing{
    "chains.vanishing", "a polynomial reduces to zero where it is said to vanish, and is no zero divisor elsewhere"};
constexpr Contract chains_squarefree{"chains.squarefree", "the squarefree part of an element has all its simple roots"};
constexpr Contract chains_saturation{
    "chains.saturation", "each chain of (A):H^∞ has the leaders of A, contains A, and has no zero divisor in H"};
constexpr Contract chains_canonical_chain{"chains.canonical",
                                          "a canonical form has that shape, and the ranks and ideal of its chain"};

bool contains_all(const Chain& T, const Polynomials& set, Context& context) {
    return std::ranges::all_of(set, [&](const Polynomial& p) { return contains(T, p) || lies_in(p, T, context); });
}

bool has_witness_of_zero(const Polynomial& p, const Polynomials& T, Context& context) {
    const Override quotients(context.witnesses, true);
    const Reduction reduction = algebraic_remainder(p, T, context);
    return reduction.remainder().is_zero() && identities_hold(reduction) && scales_by_initials(reduction);
}

bool share_no_prime(const std::vector<Chain>& parts, Context& context) {
    const Override unchecked(context.level, ContractLevel::off);
    const Override uncounted(context.events, {});
    const Splitter split = [&](const Polynomial& p, const Chain& T) { return regularize(p, T, context); };
    for (auto a = parts.begin(); a != parts.end(); ++a) {
        const auto overlaps = [&](const Chain& b) {
            return !sift(*a, b, initials_and_separants(b), split).solving.empty();
        };
        if (std::any_of(parts.begin(), a, overlaps)) return false;
    }
    return true;
}

std::string chains_state(const Polynomials& given, const std::vector<Chain>& chains) {
    std::string state = state_line("given", given);
    for (const Chain& chain : chains) state += state_line("chain", chain);
    return state;
}

}  // namespace

void check_split(const Chain& T, const std::vector<Chain>& parts, Context& context) {
    if (!context.checks_structure()) return;
    Polynomial degree;
    for (const Chain& part : parts) degree = degree + degree_of(part);
    const auto refines = [&](const Chain& part) {
        return leaders(part) == leaders(T) && (!context.checks_ideals() || contains_all(part, T, context));
    };
    context.require(chains_split,
                    degree == degree_of(T) && std::ranges::all_of(parts, refines) &&
                        (!context.checks_ideals() || share_no_prime(parts, context)),
                    [&] { return chains_state(T, parts); });
}

void check_vanishing(const Polynomial& p, const std::vector<ChainPart>& parts, Context& context) {
    if (!context.checks_ideals()) return;
    const Override unchecked(context.level, ContractLevel::off);
    const Override uncounted(context.events, {});
    for (const ChainPart& part : parts) {
        const bool holds =
            part.vanishes ? has_witness_of_zero(p, part.chain, context) : is_regular(p, part.chain, context);
        context.require(chains_vanishing, holds, [&] { return chains_state({p}, {part.chain}); });
    }
}

// At a simple root of a the separant is not zero, so the other factor is.
void check_squarefree_part(const Polynomial& a, const Chain& T, Context& context) {
    if (!context.checks_ideals()) return;
    context.require(chains_squarefree,
                    has_witness_of_zero(separant(a) * T.back(), with(without(T, T.back()), a), context),
                    [&] { return chains_state({a}, {T}); });
}

void check_saturation(const Polynomials& A, const Polynomials& H, const std::vector<Chain>& chains, Context& context) {
    if (!context.checks_ideals()) return;
    const Polynomials nonzero = united(initials_and_separants(A), H);
    for (const Chain& T : chains) {
        const auto regular = [&](const Polynomial& h) { return is_regular(h, T, context); };
        context.require(
            chains_saturation,
            leaders(T) == leaders(A) && contains_all(T, A, context) && std::ranges::all_of(nonzero, regular),
            [&] { return chains_state(A, {T}) + state_line("H", H); });
    }
}

void check_canonical(const Chain& T, const Chain& canonical, Context& context) {
    if (!context.checks_structure()) return;
    // One inclusion is enough: both ideals have the same dimension and degree.
    context.require(chains_canonical_chain,
                    std::ranges::equal(T, canonical, {}, rank, rank) && has_canonical_shape(canonical) &&
                        (!context.checks_ideals() || contains_all(canonical, T, context)),
                    [&] { return chains_state(T, {canonical}); });
}

}  // namespace rgbound
