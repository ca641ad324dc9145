#pragma once

#include "prove/coq/proof.h"
#include "rgbound/decompose/decompose.h"

namespace rgbound::coq {

/// Covers that lead from the system to the equations of the components. Each way to fail one equation of every
/// component is shown to have no solution. For a model that is one reduction of each relation by its equations.
Proof proof_of_relations(const System& system, const Decomposition& relations, Context& context);

}  // namespace rgbound::coq
