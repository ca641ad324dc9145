#pragma once

#include "rgbound/convert/convert.h"

namespace rgbound {

/// The choice between one of the paper's algorithms and the method for primes.
struct Methods {
    using Sets = std::vector<CharacteristicSet>;

    const Ring& from;
    const Ring& to;
    std::function<Sets(const CharacteristicSet&)> algorithm;
    ConversionMethod method;
    Context& context;

    /// What the algorithm returns, by the quickest method.
    [[nodiscard]] Sets whole(const CharacteristicSet& C) const;
    /// The same if that is quick. Otherwise each prime of C is converted by itself.
    [[nodiscard]] Sets whole_or_by_primes(const CharacteristicSet& C) const;

private:
    [[nodiscard]] bool has_choice() const;
    [[nodiscard]] bool is_quick(const CharacteristicSet& C) const;
};

}  // namespace rgbound
