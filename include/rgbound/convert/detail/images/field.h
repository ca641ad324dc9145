#pragma once

#include <optional>
#include <vector>

#include "rgbound/algebra/polynomial.h"

// Arithmetic modulo a prime of 62 bits. The linear algebra is FLINT's.
namespace rgbound::implicit {

using Word = std::uint64_t;
using Words = std::vector<Word>;
using Rows = std::vector<Words>;

/// A choice of points was special.
struct Degenerate {};

class Field {
public:
    /// That of the least prime above `bound`, which must lie between 2^61 and 2^62.
    explicit Field(Word bound);

    [[nodiscard]] Word prime() const { return prime_; }
    [[nodiscard]] Word add(Word a, Word b) const { return a + b < prime_ ? a + b : a + b - prime_; }
    [[nodiscard]] Word subtract(Word a, Word b) const { return add(a, prime_ - b); }
    /// a·b + c, by Barrett's reduction.
    [[nodiscard]] Word multiply(Word a, Word b, Word c = 0) const {
        const Wide whole = Wide{a} * b + c;
        const auto quotient = static_cast<Word>(Wide{static_cast<Word>(whole >> 60U)} * reciprocal_ >> 64U);
        Word rest = static_cast<Word>(whole) - quotient * prime_;
        // The quotient is at most 2 too small. A difference below zero wraps around, so no branch is needed.
        rest = std::min(rest, rest - prime_);
        return std::min(rest, rest - prime_);
    }
    /// sum += times·a. The sum grows to the length of a.
    void add_multiple(Words& sum, Word times, const Words& a) const;
    /// Σ a[i]·b[i], as far as both go.
    [[nodiscard]] Word dot(const Words& a, const Words& b) const;
    /// Throws Degenerate for b = 0.
    [[nodiscard]] Word divide(Word a, Word b) const;

    /// The first column that depends on earlier ones, as a vector of the kernel that ends in 1 there.
    [[nodiscard]] std::optional<Words> first_dependence(const Rows& rows) const;
    /// Row i of `values` belongs to nodes[i]. Row e of the result has the coefficients of degree e, column by column.
    [[nodiscard]] Rows interpolated(const Words& nodes, const Rows& values) const;
    /// The denominator, at the nodes, of a fraction that takes these values and would need one node less.
    [[nodiscard]] std::optional<Words> denominator(const Words& nodes, const Words& values) const;

private:
    __extension__ using Wide = unsigned __int128;

    Word prime_;
    /// 2^124/prime.
    Word reciprocal_;
};

/// Some roots of the polynomial with these coefficients, lowest first. Which, if any, depends on `shift`.
Words some_roots(const Words& coefficients, Word shift, const Field& field);

}  // namespace rgbound::implicit
