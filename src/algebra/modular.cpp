#include "rgbound/algebra/modular.h"

#include "algebra/hints.h"
#include "rgbound/algebra/numbers.h"

namespace rgbound {

PrimeField PrimeField::number(std::size_t index) {
    static constexpr std::array<Residue, 16> primes{
        2147483647, 2147483629, 2147483587, 2147483579, 2147483563, 2147483549, 2147483543, 2147483497,
        2147483489, 2147483477, 2147483423, 2147483399, 2147483353, 2147483323, 2147483269, 2147483249};
    return {primes[index % primes.size()]};
}

Residue PrimeField::invert(Residue a) const {
    Residue inverse = 1;  // a^(p−2), by Fermat
    for (Residue exponent = p - 2; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) inverse = multiply(inverse, a);
        a = multiply(a, a);
    }
    return inverse;
}

Residue PrimeField::of(const Polynomial& integer) const { return integer.is_zero() ? 0 : integer_residue(integer, p); }

Residue PrimeField::arbitrary(Variable v, std::uint64_t seed) const { return scramble(v ^ scramble(seed)) % p; }

std::optional<Residue> PrimeField::root(const std::vector<Residue>& coefficients) const {
    if (coefficients.size() == 2 && coefficients[1] != 0) {
        return multiply(negate(coefficients[0]), invert(coefficients[1]));
    }
    return hints::root(coefficients, p);
}

std::vector<std::size_t> PrimeField::factor_degrees(const std::vector<Residue>& coefficients) const {
    return hints::factor_degrees(coefficients, p);
}

}  // namespace rgbound
