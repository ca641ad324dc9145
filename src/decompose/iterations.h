#pragma once

#include "decompose/cases.h"
#include "decompose/reduced_system.h"
#include "rgbound/decompose/bounds.h"

// The body of the while-loop of each algorithm. search.h is the loop around it.
namespace rgbound {

/// What stays the same throughout a decomposition.
struct Problem {
    const Ring& ring;
    Bounds bounds;
    const RemainderProcedure& remainder;
};

/// Turns the input as given into the first element of U: zeros go, and a unit in F or a zero in H ends the matter.
Outcome prepare(const Node& input, const Problem& problem, Context& context);

/// A step that Strategy::simplify takes in place of an iteration of RGBound or its variant, where it applies.
std::optional<Outcome> add_subresultants(const Node& node, const Ring& ring, Context& context);

Outcome iterate_rgbound(const Node& node, const Problem& problem, Context& context);
Outcome iterate_independent(const Node& node, const Problem& problem, Context& context);
Outcome iterate_classic(const Node& node, const Problem& problem, Context& context);

/// The lines with which RGBound and its reduction-independent variant begin.
struct Exchange {
    Polynomial f;
    Polynomials G;
    Polynomials C_bar;
};
/// Takes f from F and branches on its initial and separant. There is none if the least equation cannot vanish.
std::optional<Exchange> exchange_least(Cases& cases, const Ring& ring, Context& context);

inline constexpr std::string_view no_factor_left = "each factor of an equation is an inequation";
inline constexpr std::string_view initial_vanishes = "an initial or separant reduces to zero";

inline Outcome outcome_of(Cases cases, const ReducedSystem& reduced, const Polynomials& C) {
    if (!reduced.contradiction.empty()) return {std::move(cases.branches), std::nullopt, reduced.contradiction};
    return {std::move(cases.branches), Node{reduced.F, C, reduced.H}};
}

}  // namespace rgbound
