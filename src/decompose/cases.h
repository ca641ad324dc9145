#pragma once

#include <optional>

#include "rgbound/contracts/context.h"

namespace rgbound {

/// The case of a node in which `zero` vanishes, and nothing branched on before it does.
struct Branch {
    Polynomial zero;
    Node node;
};

/// Splits a node into branches and the rest, which is the case that an iteration goes on with.
struct Cases {
    Node rest;
    std::vector<Branch> branches{};

    /// Under Strategy::simplify, branches on each factor of the equation f that is not in H, except the last, which
    /// takes the place of f and is returned. There is none if all are in H. Under Strategy::paper it returns f.
    std::optional<Polynomial> settle_on_factor(const Polynomial& f, Context& context);
    /// Branches on h, or under Strategy::simplify on each of its factors that is not in H, adding it to H in the rest.
    void assume_nonzero(const Polynomial& h, Context& context);
    /// assume_nonzero for the initial and the separant of f.
    void assume_regular(const Polynomial& f, Context& context);
};

/// What one iteration makes of a node.
struct Outcome {
    std::vector<Branch> branches{};
    /// What is left of the rest, unless it has no solution. An empty F stands for the regular system (C, H).
    std::optional<Node> next{};
    std::string_view reason{};  ///< why there is no next
};

}  // namespace rgbound
