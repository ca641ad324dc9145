#pragma once

#include "polynomial.h"

// Arithmetic modulo a prime. It serves only to prove that something is not zero, or has no factor.
namespace rgbound_verify {

using Residue = std::uint64_t;
using Residues = std::vector<Residue>;

class PrimeField {
public:
    explicit PrimeField(const Integer& modulus) {
        require_format(modulus > 1 && msb(modulus) < 31, "the modulus is not between 2 and 2^31");
        p_ = modulus.convert_to<Residue>();
        for (Residue d = 2; d * d <= p_; ++d) require(p_ % d != 0, "the modulus is not prime");
    }

    [[nodiscard]] Residue size() const { return p_; }
    [[nodiscard]] Residue of(const Integer& n) const { return (static_cast<std::int64_t>(n % p_) + p_) % p_; }
    /// c + a*b
    [[nodiscard]] Residue product(Residue a, Residue b, Residue c = 0) const { return (a * b + c) % p_; }
    [[nodiscard]] Residue negative(Residue a) const { return product(a, p_ - 1); }
    /// Of a nonzero residue, by Fermat's theorem.
    [[nodiscard]] Residue inverse(Residue a) const { return power(a, p_ - 2); }

    [[nodiscard]] Residue power(Residue a, std::uint64_t exponent) const {
        Residue result = 1;
        for (; exponent > 0; exponent >>= 1U, a = product(a, a)) {
            if ((exponent & 1U) != 0) result = product(result, a);
        }
        return result;
    }

    /// 0 for a variable that the point leaves out.
    [[nodiscard]] Residue value(Variable v, const Point& point) const {
        return point.contains(v) ? of(point.at(v)) : 0;
    }

    [[nodiscard]] Residue value(const Polynomial& p, const auto& value_of) const {
        Residue sum = 0;
        for (const auto& [monomial, coefficient] : p) {
            Residue term = 1;
            for (const auto& [v, exponent] : monomial) term = product(term, power(value_of(v), exponent));
            sum = product(term, of(coefficient), sum);
        }
        return sum;
    }

    /// Adds c*b to the sum, from its entry `first` on.
    void add_multiple(Residues& sum, Residue c, const Residues& b, std::size_t first = 0) const {
        sum.resize(std::max(sum.size(), first + b.size()));
        for (std::size_t i = 0; i < b.size(); ++i) sum[first + i] = product(c, b[i], sum[first + i]);
    }

private:
    Residue p_;
};

/// Rows in echelon form. Entries beyond the end of a row are 0.
class Echelon {
public:
    explicit Echelon(const PrimeField& field) : field_(field) {}

    /// Adds the row if that raises the rank, and says whether it does.
    bool add(Residues row) {
        for (std::size_t j = 0; j < row.size(); ++j) {
            if (row[j] == 0) continue;
            if (!rows_.contains(j)) {
                field_.add_multiple(rows_[j], field_.inverse(row[j]), row);
                return true;
            }
            field_.add_multiple(row, field_.negative(row[j]), rows_.at(j));
        }
        return false;
    }

private:
    PrimeField field_;
    std::map<std::size_t, Residues> rows_;  ///< by the column of their first entry, which is 1
};

}  // namespace rgbound_verify
