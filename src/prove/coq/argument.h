#pragma once

#include "prove/coq/proof.h"

// From a certificate, which works over k = Q(t, constants), to an argument that holds in any differential field.
namespace rgbound::coq {

/// The input holds exactly if one of the components does; or, with a consequence, that is zero if the input holds.
struct Statement {
    Ring ring;
    /// p' = 0 for each parameter, and the irreducible elements of k that the argument divides by.
    Component assumed{};
    Component input{};
    std::optional<Polynomial> consequence{};
    std::vector<Component> components{};
    bool is_one_way = false;  ///< if so, "only if" in place of "exactly if"
};

/// Each solution of one of the starts solves one of the goals. The targets of a cover are goals, or the systems of
/// earlier covers. Its steps take no element of k to be nonzero but the integers and what is assumed.
struct Implication {
    std::vector<Component> starts;
    std::vector<Component> goals;
    std::vector<Cover> covers{};
};

struct Argument {
    Statement statement;
    /// From the input, with the consequence nonzero, to the components.
    Implication forward;
    Implication backward;
};

/// Throws PreconditionError if the covers do not connect the input with the components.
Argument argument_of(Proof proof, Workspace& workspace);

}  // namespace rgbound::coq
