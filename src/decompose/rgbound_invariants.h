#pragma once

#include "decompose/iterations.h"

// The invariants of RGBound, which its reduction-independent variant shares.
namespace rgbound {

inline constexpr Contract rgbound_I1{"rgbound.I1", "{F₀}:H₀^∞ is the intersection of the ideals in U and T"};
inline constexpr Contract input_contract{"decompose.input", "the first element of U has the solutions of the input"};

/// rgbound.I1, first half: the cases cover the node, and G ∪ C̄ is the F ∪ C of the rest.
void check_exchange(const Node& node, const Cases& cases, const std::optional<Exchange>& exchange, const Ring& ring,
                    Context& context);

/// rgbound.I1 for a step that only adds consequences to the rest.
void check_consequences(const Node& node, const Cases& cases, const std::vector<Reduction>& consequences,
                        const Node& next, const Ring& ring, Context& context);

/// Second half: every remainder has its witness, and F̄ and H̄ say no more and no less than the remainders.
void check_reduction(const Contract& contract, const ReductionTask& task, const ReducedSystem& reduced,
                     const Ring& ring, Context& context);

/// rgbound.I2 to I5 and rgbound.descent, for an element of U and the one that it came from, if any.
void check_rgbound_node(const Node& node, const Node* parent, const Problem& problem, Context& context);
/// decompose.regular for an element (C, H) of T, and rgbound.bound unless the algorithm has none.
void check_regular_system(const Node& node, bool is_bounded, const Problem& problem, Context& context);

/// The cases have just the solutions of the node, and the initials and separants of `regular` are nonzero in the
/// rest. If there is no `regular`, the rest has no solution. Divisibility is tested under full contracts alone.
bool cases_cover(const Node& node, const Cases& cases, const std::optional<Polynomials>& regular,
                 const Context& context);
std::string node_state(const Node& node, const Ring& ring);

}  // namespace rgbound
