#pragma once

#include "rgbound/algebra/integer.h"
#include "rgbound/convert/detail/images/field.h"

namespace rgbound::implicit {

/// Residues modulo a growing product of primes.
class Lift {
public:
    void add(const Words& image, const Field& field) {
        residues_.resize(image.size());
        const auto reduced = [&](const Integer& n) { return mpz_fdiv_ui(n.backend().data(), field.prime()); };
        const Word inverse = field.divide(1, reduced(modulus_));
        for (std::size_t j = 0; j < image.size(); ++j) {
            residues_[j] += modulus_ * field.multiply(field.subtract(image[j], reduced(residues_[j])), inverse);
        }
        modulus_ *= field.prime();
    }

    /// Small integers that are proportional to the residues, if there are such.
    [[nodiscard]] std::optional<std::vector<Integer>> integers() const {
        Integer scale = 1;
        for (auto residue = residues_.rbegin(); residue != residues_.rend() && scale != 0; ++residue) {
            scale *= denominator_of(*residue * scale % modulus_);
        }
        std::vector<Integer> found;
        for (const Integer& residue : residues_) {
            Integer& n = found.emplace_back(residue * scale % modulus_);
            if (2 * n > modulus_) n -= modulus_;
            if (scale == 0 || abs(n) > modulus_ >> margin) return std::nullopt;
        }
        return found;
    }

private:
    /// A result that is shorter than the modulus by so many bits is unlikely to be chance.
    static constexpr unsigned margin = 30;

    /// As Field::denominator, for integers: a large quotient shows a fraction. 0 if there is none.
    [[nodiscard]] Integer denominator_of(Integer r1) const {
        Integer r0 = modulus_;
        Integer t0 = 0;
        Integer t1 = 1;
        for (; r1 != 0; std::swap(r0, r1), std::swap(t0, t1)) {
            const Integer q = r0 / r1;
            if (msb(q) >= margin) return abs(t1);
            r0 -= q * r1;
            t0 -= q * t1;
        }
        return 0;
    }

    Integer modulus_ = 1;
    std::vector<Integer> residues_;
};

}  // namespace rgbound::implicit
