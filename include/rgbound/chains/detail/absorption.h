#pragma once

#include <map>

#include "rgbound/chains/characteristic_set.h"

namespace rgbound {

/// For some characteristic sets, one with the same ideal in another ranking, by which remainders are quicker.
struct EasierSets {
    Ring ring;
    std::map<Chain, Chain> chains{};
};

/// As the function without `easier`, and with the same result.
std::vector<CharacteristicSet> without_contained(std::vector<CharacteristicSet> sets, const Ring& ring,
                                                 const EasierSets& easier, Context& context);

}  // namespace rgbound
