#pragma once

#include "decompose/rgbound_invariants.h"

namespace rgbound {

inline constexpr Contract classic_ideal{"classic.ideal", "{F₀}:H₀^∞ is the intersection of the ideals in U and T"};

/// The characteristic set of a finite set outside k: an autoreduced subset of the least rank.
Polynomials least_autoreduced_subset(Polynomials F, const Ring& ring);

/// classic.ideal for the branches, and classic.characteristic. C is nothing if the rest is said to have no solution,
/// and empty if the iteration stops before reducing.
void check_classic_cases(const Node& node, const Cases& cases, const std::optional<Polynomials>& C, const Ring& ring,
                         Context& context);
/// classic.descent, for an element of U and the one that it came from, if any.
void check_classic_node(const Node& node, const Node* parent, const Problem& problem, Context& context);

}  // namespace rgbound
