#pragma once

#include <array>
#include <optional>
#include <vector>

#include "rgbound/algebra/polynomial.h"

// Arithmetic modulo a prime. It serves only to prove that something is not zero.
namespace rgbound {

using Residue = std::uint64_t;

/// The field with p elements, for a prime p below 2^31.
struct PrimeField {
    Residue p;

    /// A fixed list of large primes, repeated without end.
    static PrimeField number(std::size_t index);

    [[nodiscard]] Residue add(Residue a, Residue b) const { return a + b < p ? a + b : a + b - p; }
    [[nodiscard]] Residue negate(Residue a) const { return a == 0 ? 0 : p - a; }
    [[nodiscard]] Residue multiply(Residue a, Residue b) const { return a * b % p; }
    /// Of a nonzero residue.
    [[nodiscard]] Residue invert(Residue a) const;
    [[nodiscard]] Residue of(const Polynomial& integer) const;
    /// An arbitrary value for v, the same on every machine.
    [[nodiscard]] Residue arbitrary(Variable v, std::uint64_t seed) const;
    /// A root of the polynomial with these coefficients, lowest first. It may miss one.
    [[nodiscard]] std::optional<Residue> root(const std::vector<Residue>& coefficients) const;
    /// The degrees of its irreducible factors, with repeats, as FLINT suggests them.
    [[nodiscard]] std::vector<std::size_t> factor_degrees(const std::vector<Residue>& coefficients) const;

    template <class Values>
    [[nodiscard]] Residue evaluate(const Polynomial& f, const Values& value_of) const {
        if (f.is_integer()) return of(f);
        const Residue x = value_of(f.main_variable());
        Residue value = evaluate(f.initial(), value_of);
        for (std::size_t i = f.degree(); i-- > 0;) value = (value * x + evaluate(f.coefficients()[i], value_of)) % p;
        return value;
    }
};

/// What SplitMix64 adds to its state at each draw.
inline constexpr std::uint64_t scramble_increment = 0x9e3779b97f4a7c15U;

/// The SplitMix64 mixing function: an arbitrary number that depends on x alone.
inline std::uint64_t scramble(std::uint64_t x) {
    x += scramble_increment;
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31U);
}

}  // namespace rgbound
