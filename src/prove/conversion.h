#pragma once

#include "prove/ideals.h"
#include "rgbound/solve/routes.h"

namespace rgbound::certificate {

/// The components that a route has found cover the system. `proofs` has the ring of both.
void cover_by_route(IdealProofs& proofs, const System& system, const DecomposeOptions& options,
                    const RoutedDecomposition& found);

}  // namespace rgbound::certificate
