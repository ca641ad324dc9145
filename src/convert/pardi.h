#pragma once

#include <optional>

#include "rgbound/chains/characteristic_set.h"

namespace rgbound {

/// A canonical characteristic set, with its ring.
struct RankedSet {
    Chain elements;
    Ring ring;
};

/// The characteristic set of a prime ideal for a ranking that puts the leaders that it seems to have in `to` above all
/// its other derivatives. Among themselves they are ranked so that the set is easy to find. Nothing if that fails.
std::optional<RankedSet> with_new_leaders(const CharacteristicSet& C, const Ring& from, const Ring& to,
                                          Context& context);

}  // namespace rgbound
