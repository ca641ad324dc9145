#pragma once

#include <vector>

#include "rgbound/algebra/polynomial.h"

namespace rgbound {

struct Factor {
    Polynomial base;
    std::size_t exponent = 1;
    friend bool operator==(const Factor&, const Factor&) = default;
};

/// The identity whole = unit·∏ base^exponent. It says nothing about irreducibility.
/// The unit is a nonzero integer here, and any nonzero element of k in the layers that know k.
struct Factorization {
    Polynomial whole;
    Polynomial unit = 1;
    std::vector<Factor> factors{};

    /// The right side of the identity, multiplied out.
    [[nodiscard]] Polynomial expand() const;
};

}  // namespace rgbound
