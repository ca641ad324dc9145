#pragma once

#include <span>

#include "polynomial.h"

// Whether a polynomial becomes zero when fractions are put for some of its variables.
namespace rgbound_verify {

/// No variable that is replaced may occur in a numerator or denominator.
struct Replacement {
    Variable variable;
    const Polynomial* numerator;
    const Polynomial* denominator;
};

/// Each variable that is left stands for a power of one variable z, so that a monomial is one integer. The powers are
/// so far apart that no two monomials of the result get the same one.
class Substitution {
public:
    /// In this order. Any order gives the same answer, but not at the same cost.
    static bool gives_zero(const Polynomial& p, const std::vector<Replacement>& replacements) {
        return Substitution(p, replacements).numerator().empty();
    }

private:
    using Exponent = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<256>>;
    struct Term {
        Exponent exponent;
        Integer coefficient;
    };
    /// A polynomial in z, by increasing exponents. No coefficient is zero.
    using Terms = std::vector<Term>;
    /// A polynomial in the variables that are still to be replaced. A key lists their exponents, the next one last.
    using Grouped = std::map<std::vector<std::uint32_t>, Terms>;

    Substitution(const Polynomial& p, const std::vector<Replacement>& replacements)
        : p_(p), replacements_(replacements), degrees_(degrees(p)) {
        std::map<Variable, Exponent> bounds(degrees_.begin(), degrees_.end());
        for (const auto& [v, numerator, denominator] : replacements) {
            places_.emplace(v, replacements.size() - 1 - places_.size());
            bounds.erase(v);
            for (const auto& [w, degree] : degrees(*numerator, degrees(*denominator)))
                bounds[w] += Exponent(degree) * degrees_[v];
        }
        Exponent weight = 1;
        for (const auto& [w, bound] : bounds) weights_[w] = std::exchange(weight, weight * (bound + 1));
    }

    static std::map<Variable, std::uint32_t> degrees(const Polynomial& p,
                                                     std::map<Variable, std::uint32_t> at_least = {}) {
        for (const auto& term : p) {
            for (const auto& [v, exponent] : term.first) at_least[v] = std::max(at_least[v], exponent);
        }
        return at_least;
    }

    /// The result, times each denominator to the degree of its variable.
    Terms numerator() {
        Grouped rest = grouped(p_);
        for (const auto& [v, numerator, denominator] : replacements_) {
            const Terms N = in_z(*numerator);
            const Terms D = in_z(*denominator);
            std::vector<Terms> powers_of_D{in_z(constant(1))};
            while (powers_of_D.size() <= degrees_[v]) powers_of_D.push_back(times(powers_of_D.back(), D));
            Grouped next;
            while (!rest.empty()) {
                std::vector<std::uint32_t> key = rest.rbegin()->first;
                Terms horner;
                for (++key.back(); key.back()-- > 0;) {
                    horner = times(horner, N);
                    if (const auto coefficient = rest.extract(key))
                        horner =
                            plus(std::move(horner), times(coefficient.mapped(), powers_of_D[degrees_[v] - key.back()]));
                }
                key.pop_back();
                next.emplace(std::move(key), std::move(horner));
            }
            rest = std::move(next);
        }
        return std::move(rest[{}]);
    }

    [[nodiscard]] Grouped grouped(const Polynomial& p) const {
        Grouped result;
        for (const auto& [monomial, coefficient] : p) {
            std::vector<std::uint32_t> key(replacements_.size());
            Exponent of_z;
            for (const auto& [v, exponent] : monomial) {
                if (const auto place = places_.find(v); place != places_.end()) {
                    key[place->second] = exponent;
                } else {
                    of_z += weights_.at(v) * exponent;
                }
            }
            result[key].push_back({of_z, coefficient});  // monomials and weights are in the same order
        }
        return result;
    }

    [[nodiscard]] Terms in_z(const Polynomial& p) const {
        return std::move(grouped(p)[std::vector<std::uint32_t>(replacements_.size())]);
    }

    static Terms plus(Terms a, Terms b) {
        Terms sum;
        sum.reserve(a.size() + b.size());
        auto next = b.begin();
        for (Term& term : a) {
            for (; next != b.end() && next->exponent < term.exponent; ++next) sum.push_back(std::move(*next));
            if (next != b.end() && next->exponent == term.exponent) term.coefficient += (next++)->coefficient;
            if (!term.coefficient.is_zero()) sum.push_back(std::move(term));
        }
        std::move(next, b.end(), std::back_inserter(sum));
        return sum;
    }

    static Terms times(std::span<const Term> a, std::span<const Term> b) {
        if (a.size() < b.size()) std::swap(a, b);
        const std::size_t half = b.size() >> 1U;
        if (half > 0) return plus(times(a, b.first(half)), times(a, b.subspan(half)));
        Terms result;
        result.reserve(a.size() * b.size());
        for (const Term& y : b) {
            for (const Term& x : a) result.push_back({x.exponent + y.exponent, x.coefficient * y.coefficient});
        }
        return result;
    }

    const Polynomial& p_;
    const std::vector<Replacement>& replacements_;
    std::map<Variable, std::uint32_t> degrees_;  ///< of p
    std::map<Variable, std::size_t> places_;     ///< in a key
    std::map<Variable, Exponent> weights_;       ///< the exponent of z that a variable stands for
};

}  // namespace rgbound_verify
