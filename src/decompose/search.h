#pragma once

#include "rgbound/decompose/decompose.h"

namespace rgbound {

/// The while-loop over U that the three algorithms share. Returns the paper's T, sorted, in which a system may have
/// no solution. It fills in the statistics, the contracts aside.
std::vector<Component> regular_systems(const System& system, const DecomposeOptions& options, Statistics& statistics,
                                       Context& context);

}  // namespace rgbound
