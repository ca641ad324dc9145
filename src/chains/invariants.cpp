#include "chains/invariants.h"

#include <algorithm>

#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/detail/evidence.h"
#include "rgbound/contracts/cofactors.h"

namespace rgbound {
namespace {

constexpr Contract chains_split{
    "chains.split",
    "the parts of a chain are chains with its leaders and its elements, share no prime, and have its degree in sum"};
constexpr Contract chains_vanishing{
    "chains.vanishing", "a polynomial reduces to zero where it is said to vanish, and is no zero divisor elsewhere"};
constexpr Contract chains_squarefree{"chains.squarefree", "the squarefree part of an element has all its simple roots"};
constexpr Contract chains_saturation{
    "chains.saturation", "each chain of (A):H^∞ has the leaders of A, contains A, and has no zero divisor in H"};
constexpr Contract chains_canonical_chain{"chains.canonical",
                                          "a canonical form has that shape, and the ranks and ideal of its chain"};

constexpr Contract chains_absorbed{
    "chains.absorbed",
    "a set is dropped only if another's elements vanish on it, and that one's initials and separants nowhere do"};

constexpr Contract chains_prime{
    "chains.prime", "on a chain that is called prime, an irreducible polynomial of the chain's degree has a root"};

bool contains_all(const Chain& T, const Polynomials& set, Context& context) {
    return std::ranges::all_of(set, [&](const Polynomial& p) { return contains(T, p) || lies_in(p, T, context); });
}

bool are_regular(const Polynomials& set, const Chain& T, Context& context) {
    return std::ranges::all_of(set, [&](const Polynomial& h) { return is_shown_regular(h, T, context); });
}

/// For a new variable λ, the primes of a chain that hold Σ λ^i·b_i are those that it shares with b.
bool share_no_prime(const std::vector<Chain>& parts, Context& context) {
    Polynomials earlier;
    for (const Chain& part : parts) {
        if (!are_regular(earlier, part, context)) return false;
        earlier.push_back(polynomial_in(std::numeric_limits<Variable>::max() - 1, part));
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
        return leaders(part) == leaders(T) &&
               (!context.checks_ideals() || (is_shown_chain(part, context) && contains_all(part, T, context)));
    };
    context.require(chains_split,
                    degree == degree_of(T) && std::ranges::all_of(parts, refines) &&
                        (!context.checks_ideals() || share_no_prime(parts, context)),
                    [&] { return chains_state(T, parts); });
}

void check_vanishing(const Polynomial& p, const ChainPart& part, Context& context) {
    if (!context.checks_ideals()) return;
    context.require(chains_vanishing,
                    part.vanishes ? is_shown_zero(p, part.chain, context) : is_shown_regular(p, part.chain, context),
                    [&] { return chains_state({p}, {part.chain}); });
}

// At a simple root of a the separant is not zero, so the other factor is.
void check_squarefree_part(const Polynomial& a, const Chain& T, Context& context) {
    if (!context.checks_ideals()) return;
    context.require(chains_squarefree, is_shown_zero(separant(a) * T.back(), with(without(T, T.back()), a), context),
                    [&] { return chains_state({a}, {T}); });
}

void check_saturation(const Polynomials& A, const Polynomials& H, const std::vector<Chain>& chains, Context& context) {
    if (!context.checks_ideals()) return;
    const Polynomials nonzero = set_union(initials_and_separants(A), H);
    for (const Chain& T : chains) {
        context.require(chains_saturation,
                        leaders(T) == leaders(A) && (T == A || is_shown_chain(T, context)) &&
                            contains_all(T, A, context) && are_regular(nonzero, T, context),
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

void check_prime(const Chain& T, const Polynomial& root, const Polynomials& irreducible, Context& context) {
    if (!context.checks_structure()) return;
    context.require(chains_prime,
                    degree_of(T) == std::ssize(irreducible) - 1 &&
                        (!context.checks_ideals() || is_shown_zero(at_value(irreducible, root), T, context)),
                    [&] { return chains_state(irreducible, {T}) + state_line("root", {root}); });
}

void check_absorbed(const Chain& inner, const Component& outer, const Ring& ring, Context& context) {
    if (!context.checks_ideals()) return;
    const auto is_zero = [&](const Polynomial& p) { return is_shown_zero(p, inner, ring, context); };
    const auto is_nonzero = [&](const Polynomial& h) { return is_shown_regular(h, inner, ring, context); };
    context.require(chains_absorbed,
                    inner != outer.equations && std::ranges::all_of(outer.equations, is_zero) &&
                        std::ranges::all_of(outer.inequations, is_nonzero),
                    [&] { return state_line("dropped", inner, ring) + state_line("kept", outer.equations, ring); });
}

}  // namespace rgbound
