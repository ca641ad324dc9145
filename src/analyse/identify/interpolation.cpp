// Zippel's method for fractions. All variables start at an anchor, and one after another is set free. A term that is
// absent so far is taken to stay absent.
#include "analyse/identify/interpolation.h"

#include <algorithm>
#include <array>
#include <map>

#include "rgbound/algebra/modular.h"
#include "rgbound/algebra/terms.h"
#include "rgbound/convert/detail/images/lift.h"

namespace rgbound::identifiability {
namespace {

using implicit::Word;
using implicit::Words;

/// The work grows with the cube of the first, and with the square of the second.
constexpr std::size_t highest_degree_of_guess = 255;
constexpr std::size_t most_terms_of_guess = 10'000;
constexpr std::size_t most_primes = 100;

struct ImageTerm {
    std::vector<Power> powers{};
    Word coefficient = 0;
};
/// A fraction modulo a prime: the terms of the numerator, and those of the denominator.
using Image = std::array<std::vector<ImageTerm>, 2>;

Word power_of(Word base, std::size_t exponent, const implicit::Field& field) {
    if (exponent == 0) return 1;
    const Word half = power_of(base, exponent / 2, field);
    return field.multiply(field.multiply(half, half), exponent % 2 == 1 ? base : 1);
}

Word monomial_at(const std::vector<Power>& powers, const WordPoint& point, const implicit::Field& field) {
    Word value = 1;
    for (const auto& [v, exponent] : powers) value = field.multiply(value, power_of(point(v), exponent, field));
    return value;
}

/// The sums of c·m^i over some pairs (c, m), for i from 1 to `count`.
Words power_sums(Words c, const Words& m, std::size_t count, const implicit::Field& field) {
    Words sums(count);
    for (Word& sum : sums) {
        for (std::size_t j = 0; j < c.size(); ++j) sum = field.add(sum, c[j] = field.multiply(c[j], m[j]));
    }
    return sums;
}

/// The c of each row of power sums. With q(z) = ∏(z − m_k) over k ≠ j, the sum of q_i·sums_i is c_j·m_j·q(m_j).
implicit::Rows from_power_sums(const implicit::Rows& sums, const Words& m, const implicit::Field& field) {
    Words product{1};  // highest coefficient first
    for (const Word root : m) {
        product.push_back(0);
        for (std::size_t i = product.size() - 1; i > 0; --i)
            product[i] = field.subtract(product[i], field.multiply(product[i - 1], root));
    }
    implicit::Rows c(sums.size(), Words(m.size()));
    for (std::size_t j = 0; j < m.size(); ++j) {
        Word q = 0;
        Word at_root = 0;
        for (std::size_t i = 0; i < m.size(); ++i) {
            q = field.multiply(q, m[j], product[i]);
            at_root = field.multiply(at_root, m[j], q);
            for (std::size_t k = 0; k < c.size(); ++k) c[k][j] = field.multiply(q, sums[k][m.size() - 1 - i], c[k][j]);
        }
        for (Words& row : c) row[j] = field.divide(row[j], field.multiply(at_root, m[j]));
    }
    return c;
}

/// The fractions modulo one prime.
class Images {
public:
    Images(const BlackBox& box, const implicit::Field& field, Budget& budget)
        : box_(box),
          field_(field),
          budget_(budget),
          anchor_(word_point(field.prime())),
          base_(word_point(field.prime() + 1)) {
        for (const Word value : box(anchor_, field)) found_.push_back({{{{{}, value}}, {{{}, 1}}}});
    }

    /// False if a fraction is too large.
    bool set_free(Variable v) {
        moving_ = v;
        lines_.clear();
        for (std::size_t entry = 0; entry < found_.size(); ++entry) {
            const std::optional<Image> shape = terms_on_anchor_line(entry);
            if (!shape || found_[entry][0].size() + found_[entry][1].size() > most_terms_of_guess) return false;
            const auto is_constant = [](const auto& side) { return side.back().powers[0].exponent == 0; };
            if (!std::ranges::all_of(*shape, is_constant)) widen(entry, *shape);
        }
        free_.push_back(v);
        return true;
    }

    [[nodiscard]] const std::vector<Image>& found() const { return found_; }

private:
    /// The moving variable runs along each line. On line 0 the others are at the anchor, and on line i > 0 those that
    /// are free are at the i-th power of the base.
    [[nodiscard]] WordPoint point(std::size_t line, std::size_t place) const {
        return [=, this](Variable v) {
            if (v == moving_) return word_point(field_.prime() + 2 + place)(v);
            return line > 0 && std::ranges::count(free_, v) > 0 ? power_of(base_(v), line, field_) : anchor_(v);
        };
    }

    /// Solves N − f·D = 0 on a line, for a D of the least degree. Terms that it does not need are dropped.
    Image fit(Image shape, std::size_t entry, std::size_t line) {
        const std::size_t count = shape[0].size() + shape[1].size();
        budget_.spend(count * count * count);
        implicit::Rows& values = lines_[line];
        implicit::Rows rows(count);
        for (std::size_t place = 0; place < count; ++place) {
            const WordPoint at = point(line, place);
            if (place == values.size()) values.push_back(box_(at, field_));
            for (const ImageTerm& term : shape[0]) rows[place].push_back(monomial_at(term.powers, at, field_));
            const Word minus_f = field_.subtract(0, values[place][entry]);
            for (const ImageTerm& term : shape[1])
                rows[place].push_back(field_.multiply(monomial_at(term.powers, at, field_), minus_f));
        }
        Words kernel = field_.first_dependence(rows).value_or(Words());
        kernel.resize(count);
        auto next = kernel.begin();
        for (std::vector<ImageTerm>& side : shape) {
            for (ImageTerm& term : side) term.coefficient = *next++;
            std::erase_if(side, [](const ImageTerm& term) { return term.coefficient == 0; });
        }
        return shape;
    }

    std::optional<Image> terms_on_anchor_line(std::size_t entry) {
        std::vector<ImageTerm> dense;
        for (std::size_t degree = 0; degree <= highest_degree_of_guess; degree = 2 * degree + 1) {
            while (dense.size() <= degree) dense.push_back({{{moving_, dense.size()}}});
            if (Image shape = fit({dense, dense}, entry, 0); !shape[0].empty()) return shape;
        }
        return std::nullopt;
    }

    /// Finds the coefficient of each power in the shape, as a sum of the terms so far. A line gives the values of these
    /// sums up to a factor. That is fixed where the line meets the anchor's value, since the denominator is known
    /// there.
    void widen(std::size_t entry, const Image& shape) {
        Image& known = found_[entry];
        const std::size_t count = std::max(known[0].size(), known[1].size());
        budget_.spend(count * count * (shape[0].size() + shape[1].size()));
        std::array<Words, 2> monomials;
        std::array<implicit::Rows, 2> sums{implicit::Rows(shape[0].size()), implicit::Rows(shape[1].size())};
        for (const std::size_t side : {0, 1}) {
            for (const ImageTerm& term : known.at(side))
                monomials.at(side).push_back(monomial_at(term.powers, base_, field_));
        }
        Words coefficients;
        for (const ImageTerm& term : known[1]) coefficients.push_back(term.coefficient);
        const Words denominators = power_sums(coefficients, monomials[1], count, field_);
        for (std::size_t i = 0; i < count; ++i) {
            const Image on_line = fit(shape, entry, i + 1);
            if (on_line[0].size() + on_line[1].size() != shape[0].size() + shape[1].size())
                throw implicit::Degenerate();
            Word met = 0;
            for (const ImageTerm& term : on_line[1])
                met = field_.multiply(term.coefficient, monomial_at(term.powers, anchor_, field_), met);
            const Word scale = field_.divide(denominators[i], met);
            for (const std::size_t side : {0, 1}) {
                for (std::size_t k = 0; k < on_line.at(side).size(); ++k)
                    sums.at(side)[k].push_back(field_.multiply(on_line.at(side)[k].coefficient, scale));
            }
        }
        for (const std::size_t side : {0, 1})
            known.at(side) =
                products(known.at(side), shape.at(side), from_power_sums(sums.at(side), monomials.at(side), field_));
    }

    /// The terms c[k][j]·a_j·b_k that are not zero.
    static std::vector<ImageTerm> products(const std::vector<ImageTerm>& a, const std::vector<ImageTerm>& b,
                                           const implicit::Rows& c) {
        std::vector<ImageTerm> terms;
        for (std::size_t k = 0; k < b.size(); ++k) {
            for (std::size_t j = 0; j < a.size(); ++j) {
                if (c[k][j] == 0) continue;
                terms.push_back({a[j].powers, c[k][j]});
                if (b[k].powers[0].exponent > 0) terms.back().powers.push_back(b[k].powers[0]);
            }
        }
        return terms;
    }

    const BlackBox& box_;
    implicit::Field field_;
    Budget& budget_;
    WordPoint anchor_;
    WordPoint base_;
    std::vector<Variable> free_;
    Variable moving_ = no_variable;
    /// The values of the box, by line and place.
    std::map<std::size_t, implicit::Rows> lines_;
    std::vector<Image> found_;
};

/// Adds an image, scaled so that its last coefficient is 1. Returns the fraction if its integers show by now.
std::optional<Fraction> lifted(const Image& image, const implicit::Field& field, implicit::Lift& lift) {
    Words residues;
    for (const std::vector<ImageTerm>& side : image) {
        for (const ImageTerm& term : side) residues.push_back(term.coefficient);
    }
    const Word scale = field.divide(1, residues.back());
    for (Word& residue : residues) residue = field.multiply(residue, scale);
    lift.add(residues, field);
    const std::optional<std::vector<Integer>> integers = lift.integers();
    if (!integers) return std::nullopt;
    auto next = integers->begin();
    const auto polynomial = [&](const std::vector<ImageTerm>& side) {
        std::vector<Term> terms;
        terms.reserve(side.size());
        for (const ImageTerm& term : side) terms.push_back({from_integer(*next++), term.powers});
        return from_terms(std::move(terms));
    };
    return Fraction{polynomial(image[0]), polynomial(image[1])};
}

}  // namespace

WordPoint word_point(std::uint64_t seed) {
    return [mixed = scramble(seed)](Variable v) { return scramble(v ^ mixed) >> 3U; };
}

std::optional<std::vector<Fraction>> interpolate_fractions(const BlackBox& box, const std::vector<Variable>& variables,
                                                           implicit::Field field, Budget& budget) {
    std::map<std::size_t, implicit::Lift> lifts;
    for (std::size_t primes = 0; primes < most_primes; ++primes, field = implicit::Field(field.prime())) {
        Images images(box, field, budget);
        if (!std::ranges::all_of(variables, [&](Variable v) { return images.set_free(v); })) return std::nullopt;
        std::vector<Fraction> fractions;
        for (std::size_t entry = 0; entry < images.found().size(); ++entry) {
            if (const auto f = lifted(images.found()[entry], field, lifts[entry])) fractions.push_back(*f);
        }
        if (fractions.size() == lifts.size()) return fractions;
    }
    throw implicit::Degenerate();
}

}  // namespace rgbound::identifiability
