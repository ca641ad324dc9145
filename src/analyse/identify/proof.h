#pragma once

#include "analyse/identify/recognize.h"

namespace rgbound::identifiability {

/// The bounds in the names of the system. The model must have no function and no π.
LocalProof local_proof(const Recognized& model, const RankBounds& bounds, const Ring& system);

}  // namespace rgbound::identifiability
