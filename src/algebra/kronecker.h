#pragma once

#include <optional>

#include "rgbound/algebra/polynomial.h"

namespace rgbound {

/// sum_of_products by Kronecker substitution: each polynomial is packed into one integer, and GMP multiplies those.
/// Unless forced, it declines where the packed integers would be mostly zeros.
std::optional<Polynomial> packed_sum_of_products(std::span<const Product> products, bool forced = false);

}  // namespace rgbound
