#include "solve/implicit/implicit.h"

#include <algorithm>

#include "rgbound/algebra/modular.h"
#include "rgbound/convert/detail/images/lift.h"
#include "solve/implicit/slices.h"

namespace rgbound::implicit {
namespace {

/// The equation modulo a prime, from its slices, one grid variable after another. Each slice comes divided by its last
/// coefficient, so the coefficients are fractions in the variable, and their common denominator restores them.
class Images {
public:
    Images(Slices slices, const Field& field, Budget& budget) : slices_(std::move(slices)), budget_(budget) {
        // The steps for the grid are counted in advance, so that one that is too large passes the budget at once.
        constexpr std::size_t fewest_nodes = 2;
        nodes_.assign(slices_.grid().size(), fewest_nodes);
        pay_for_grids(1, 2);
        slices_.find_support(field, budget_);
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            pay_for_grids(1, slices_.support().size());
            nodes_[i] = along(i, field, [&] {
                            budget_.spend(slices_.cost(slices_.support().size()));
                            return slices_.equation(field);
                        }).first.size();
        }
        supports_ = {slices_.support()};
        entries_.resize(nodes_.size());
    }

    /// The coefficients of `support()`, of which the last is 1.
    Words next(const Field& field) {
        pay_for_grids(++count_, slices_.support().size());
        return image(nodes_.size(), field);
    }
    [[nodiscard]] const std::vector<Monomial>& support() const { return supports_.back(); }

private:
    /// Counts the steps for so many images, less those that have been counted already.
    void pay_for_grids(double images, std::size_t monomials) {
        double steps = images * static_cast<double>(slices_.cost(monomials));
        for (const std::size_t nodes : nodes_) steps *= static_cast<double>(nodes);
        const auto owed = static_cast<std::uint64_t>(std::min(steps, 1e18));
        budget_.spend(owed - std::min(owed, paid_));
        paid_ = std::max(paid_, owed);
    }

    /// Nodes for grid variable i, and at each the coefficients without their denominator. An arbitrary sum of the
    /// coefficients shows that denominator, and when there are nodes enough.
    std::pair<Words, Rows> along(std::size_t i, const Field& field, const std::function<Words()>& inner) {
        Words nodes;
        Words sums;
        Rows rows;
        std::optional<Words> denominator;
        while (!denominator) {
            if (static_cast<double>(nodes.size()) > 2 * slices_.highest_degree() + 2) throw Degenerate();
            budget_.spend(nodes.size() < nodes_[i] ? 0 : nodes.size() * nodes.size());
            nodes.push_back(slices_.move(slices_.grid()[i], field));
            const Words& row = rows.emplace_back(inner());
            Word& sum = sums.emplace_back(0);
            for (std::size_t j = 0; j < row.size(); ++j) sum = field.multiply(scramble(j) >> 3U, row[j], sum);
            if (nodes.size() >= nodes_[i]) denominator = field.denominator(nodes, sums);
        }
        for (std::size_t k = 0; k < rows.size(); ++k) {
            for (Word& entry : rows[k]) entry = field.multiply(entry, (*denominator)[k]);
        }
        return {nodes, rows};
    }

    /// The equation in the first `count` grid variables, with the others at their present values.
    Words image(std::size_t count, const Field& field) {
        if (count == 0) return slices_.equation(field);
        const std::size_t i = count - 1;
        const auto [nodes, values] = along(i, field, [&] { return image(i, field); });
        const Rows coefficients = field.interpolated(nodes, values);
        if (entries_[i].empty()) learn_support(i, coefficients);
        const Word scale = field.divide(1, coefficients.at(entries_[i].back().first).back());
        Words result;
        for (const auto& [e, j] : entries_[i]) result.push_back(field.multiply(coefficients.at(e)[j], scale));
        return result;
    }

    /// What is zero at the first point is taken to be zero at all.
    void learn_support(std::size_t i, const Rows& coefficients) {
        nodes_[i] = coefficients.size();
        std::vector<Monomial> larger;
        for (std::size_t j = 0; j < supports_[i].size(); ++j) {
            for (std::size_t e = 0; e < coefficients.size(); ++e) {
                if (coefficients[e][j] == 0) continue;
                entries_[i].emplace_back(e, j);
                larger.emplace_back(supports_[i][j]).push_back({slices_.grid()[i], e});
            }
        }
        supports_.push_back(std::move(larger));
    }

    Slices slices_;
    Budget& budget_;
    std::uint64_t paid_ = 0;
    double count_ = 0;
    /// For each grid variable, how many nodes it needs at least.
    std::vector<std::size_t> nodes_;
    /// For each grid variable, the exponent and the earlier monomial that make up each monomial.
    std::vector<std::vector<std::pair<std::size_t, std::size_t>>> entries_;
    /// The monomials in none, one, … of the grid variables.
    std::vector<std::vector<Monomial>> supports_;
};

}  // namespace

std::optional<Polynomial> suggest_equation(const std::vector<Coordinate>& coordinates,
                                           const std::vector<Variable>& hidden, std::uint64_t seed,
                                           const std::function<void(const std::string&)>& progress, Budget& budget) {
    try {
        Field field((Word{1} << 61U) + (scramble(seed) >> 4U));
        Images images(Slices(coordinates, hidden, seed), field, budget);
        Lift lift;
        std::optional<std::vector<Integer>> integers;
        for (std::size_t primes = 1; !integers; ++primes, field = Field(field.prime())) {
            progress("interpolation, prime " + std::to_string(primes));
            lift.add(images.next(field), field);
            integers = lift.integers();
        }
        std::vector<Term> all;
        for (const Monomial& monomial : images.support())
            all.push_back({from_integer((*integers)[all.size()]), monomial});
        return from_terms(std::move(all));
    } catch (const Degenerate&) {
        return std::nullopt;
    }
}

}  // namespace rgbound::implicit
