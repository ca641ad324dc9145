// Fibres gives monic elements, so their coefficients are fractions. On a line, rational interpolation finds their
// common denominator up to a factor, and the line that it branches off fixes that factor. What is left is to
// interpolate polynomials. In Newton's basis a coefficient is zero if one with lower exponents is, so no other lines
// are visited.
#include "convert/images/grid.h"

#include <algorithm>
#include <map>

#include "convert/images/fibres.h"
#include "rgbound/algebra/modular.h"
#include "rgbound/convert/detail/images/lift.h"

namespace rgbound::implicit {
namespace {

/// A step of the core takes about as long as so many products of residues.
constexpr std::uint64_t products_per_step = 8;

Field first_field() { return Field(Word{3} << 60U); }

/// Arbitrary, and the first ones do not depend on the count.
Words nodes_of(std::size_t axis, std::size_t count) {
    Words nodes;
    while (nodes.size() < count) nodes.push_back(scramble(scramble(axis) + nodes.size()) >> 3U);
    return nodes;
}

Words first_point(const Fibres& fibres) {
    Words point;
    while (point.size() < fibres.free().size()) point.push_back(nodes_of(point.size(), 1)[0]);
    return point;
}

/// An arbitrary sum of the rows, which has their common denominator.
Words mixed(const Rows& rows, const Field& field) {
    Words sum;
    for (std::size_t j = 0; j < rows.size(); ++j) field.add_multiple(sum, scramble(j) >> 3U, rows[j]);
    return sum;
}

/// Newton's basis ω_k = (x − node_0)…(x − node_(k−1)).
struct NewtonBasis {
    NewtonBasis(const Words& nodes, const Field& field) : coefficients{{1}} {
        for (const Word node : nodes) {
            Words at_node{1};
            for (std::size_t k = 0; k < weights.size(); ++k)
                at_node.push_back(field.multiply(at_node.back(), field.subtract(node, nodes[k])));
            const Word scale = field.divide(1, at_node.back());
            at_node.back() = field.prime() - 1;
            field.add_multiple(weights.emplace_back(), field.subtract(0, scale), at_node);
            Words next = coefficients.back();
            next.insert(next.begin(), 0);
            field.add_multiple(next, field.subtract(0, node), coefficients.back());
            coefficients.push_back(std::move(next));
        }
    }

    /// The coefficient of ω_k is a sum of those before it and of the value at node k, with weights[k].
    Rows weights;
    /// Those of ω_k.
    Rows coefficients;
};

/// The degree of the polynomial that has values[k]·scales[k] at node k.
std::size_t degree_through(const Words& values, const Words& scales, const NewtonBasis& basis, const Field& field) {
    Words found;
    for (std::size_t k = 0; k < values.size(); ++k) {
        found.push_back(field.multiply(values[k], scales[k]));
        Word sum = 0;
        for (std::size_t j = 0; j <= k; ++j) sum = field.multiply(basis.weights[k][j], found[j], sum);
        if (sum == 0) return std::max<std::size_t>(k, 1) - 1;
        found.back() = sum;
    }
    throw Degenerate();
}

/// Rational interpolation of known degrees, many times on the same nodes. With barycentric weights w, the sums
/// Σ w_j·f(x_j)·x_j^k satisfy the recurrence of the denominator of f, which Berlekamp and Massey's algorithm finds.
class Denominators {
public:
    Denominators(const Words& nodes, const Field& field) : field_(field), sums_(2 * nodes.size()) {
        for (const Word x : nodes) {
            Word weight = 1;
            for (const Word other : nodes)
                weight = other == x ? weight : field.multiply(weight, field.subtract(x, other));
            weight = field.divide(1, weight);
            Words& powers = powers_.emplace_back();
            for (Word power = 1; Words & row : sums_) {
                row.push_back(field.multiply(weight, power));
                powers.push_back(std::exchange(power, field.multiply(power, x)));
            }
        }
    }

    /// Its values at the nodes, up to a factor.
    [[nodiscard]] Words of(const Words& values, std::size_t degree) const {
        Words sums;  // the latest first
        Words recurrence{1};
        Words earlier{1};
        Word earlier_miss = 1;
        for (std::size_t k = 0, length = 0; k < 2 * degree; ++k) {
            sums.insert(sums.begin(), field_.dot(sums_[k], values));
            earlier.insert(earlier.begin(), 0);
            const Word miss = field_.dot(recurrence, sums);
            Words next;
            field_.add_multiple(next, earlier_miss, recurrence);
            field_.add_multiple(next, field_.subtract(0, miss), earlier);
            if (miss != 0 && 2 * length <= k) {
                length = k + 1 - length;
                earlier = std::move(recurrence);
                earlier_miss = miss;
            }
            next.resize(length + 1);
            recurrence = std::move(next);
        }
        std::ranges::reverse(recurrence);
        Words at_nodes;
        for (const Words& powers : powers_) at_nodes.push_back(field_.dot(recurrence, powers));
        return at_nodes;
    }

private:
    Field field_;
    Rows sums_;
    /// Those of each node.
    Rows powers_;
};

/// The result modulo one prime.
class Grid {
public:
    /// A place in the grid, or exponents, for each extent but the first.
    using Index = std::vector<std::size_t>;

    Grid(const Polynomials& B, const std::vector<Variable>& wanted, const std::vector<Extent>& extents,
         const Field& field, Budget& budget)
        : extents_(extents),
          budget_(budget),
          field_(field),
          fibres_(B, wanted, field),
          point_(first_point(fibres_)),
          index_(extents_.size()),
          tables_(extents_.size()) {
        for (const Extent& extent : extents_) {
            nodes_.push_back(nodes_of(extent.axis, extent.nodes));
            denominators_.emplace_back(nodes_.back(), field);
            bases_.emplace_back(nodes_of(extent.axis, std::ranges::max(extent.degrees) + 1), field);
        }
        for (const std::size_t degree : extents_[0].degrees) {
            Rows identity(degree + 1, Words(degree + 1));
            for (std::size_t k = 0; k <= degree; ++k) identity[k][k] = 1;
            to_coefficients_.push_back(field.interpolated(nodes_of(extents_[0].axis, degree + 1), identity));
        }
        visit(extents_.size() - 1, Words(wanted.size(), 1));
        to_monomials();
    }

    /// For each index, the coefficients by element, by monomial in the leaders, and by exponent of the first extent.
    [[nodiscard]] const std::map<Index, Words>& coefficients() const { return tables_.back(); }

    [[nodiscard]] Word coefficient(const Index& index, std::size_t place) const {
        const auto row = coefficients().find(index);
        return row == coefficients().end() || place >= row->second.size() ? 0 : row->second[place];
    }

    /// The element and the monomial of each place in such a row.
    [[nodiscard]] std::vector<std::pair<std::size_t, std::vector<Power>>> places() const {
        std::vector<std::pair<std::size_t, std::vector<Power>>> found;
        for (std::size_t i = 0; i < fibres_.monomials().size(); ++i) {
            for (const std::vector<Power>& monomial : fibres_.monomials()[i]) {
                for (std::size_t e = 0; e <= extents_[0].degrees[i]; ++e)
                    found.emplace_back(i, monomial).second.push_back({variable(0), e});
            }
        }
        return found;
    }
    [[nodiscard]] Variable variable(std::size_t level) const { return fibres_.free()[extents_[level].axis]; }

private:
    /// Takes the line through the present point, where the initials are known, and all lines that branch off it.
    void visit(std::size_t level, const Words& initials) {
        const std::vector<Rows> chain = fibres_.along(extents_[level].axis, nodes_[level], point_);
        Rows denominators;
        for (const Rows& element : chain) {
            const Words found =
                denominators_[level].of(mixed(element, field_), extents_[level].of_initials[denominators.size()]);
            const Word scale = field_.divide(initials[denominators.size()], found[0]);
            field_.add_multiple(denominators.emplace_back(), scale, found);
            products_ += 2 * found.size() * found.size();
        }
        budget_.spend((fibres_.take_products() + std::exchange(products_, 0)) / products_per_step);
        if (level == 0) return add_line(on_line(chain, denominators));
        for (std::size_t& k = index_[level]; k < bases_[level].weights.size() && may_be_nonzero(); ++k) {
            point_[extents_[level].axis] = nodes_[level][k];
            Words at_node;
            for (const Words& denominator : denominators) at_node.push_back(denominator[k]);
            visit(level - 1, at_node);
        }
        point_[extents_[level].axis] = nodes_[level][index_[level] = 0];
    }

    bool may_be_nonzero() {
        Index lower = index_;
        for (std::size_t& k : lower) {
            if (k == 0) continue;
            --k;
            if (!tables_.back().contains(lower)) return false;
            ++k;
        }
        return true;
    }

    Words on_line(const std::vector<Rows>& chain, const Rows& denominators) {
        Words all;
        for (std::size_t i = 0; i < chain.size(); ++i) {
            Words values(to_coefficients_[i].size());
            for (const Words& row : chain[i]) {
                for (std::size_t k = 0; k < values.size(); ++k) values[k] = field_.multiply(row[k], denominators[i][k]);
                for (const Words& weights : to_coefficients_[i]) all.push_back(field_.dot(weights, values));
                products_ += values.size() * values.size() / 2;
            }
        }
        return all;
    }

    /// Table l has Newton's coefficients for the first l extents, and values for the later ones. Only the last table is
    /// asked for more than the present values of those, and it leaves out what is zero.
    void add_line(Words row) {
        for (std::size_t level = 1; level < extents_.size(); ++level) {
            const Words& weights = bases_[level].weights[index_[level]];
            Index key(index_.begin(), index_.begin() + static_cast<std::ptrdiff_t>(level) + 1);
            Words sum;
            field_.add_multiple(sum, weights.back(), row);
            for (key[level] = 0; key[level] < index_[level]; ++key[level])
                field_.add_multiple(sum, weights[key[level]], tables_[level].at(key));
            products_ += weights.size() * row.size();
            row = std::move(sum);
            if (level + 1 < extents_.size()) tables_[level][key] = row;
        }
        if (std::ranges::any_of(row, std::identity())) tables_.back()[index_] = std::move(row);
    }

    /// In rising order, so that each row is still Newton's when it is added to the lower ones.
    void to_monomials() {
        for (std::size_t level = 1; level < extents_.size(); ++level) {
            for (const auto& [index, row] : tables_.back()) {
                const Words& omega = bases_[level].coefficients[index[level]];
                Index lower = index;
                for (lower[level] = 0; lower[level] < index[level]; ++lower[level])
                    field_.add_multiple(tables_.back().at(lower), omega[lower[level]], row);
                budget_.spend(index[level] * row.size() / products_per_step);
            }
        }
    }

    const std::vector<Extent>& extents_;
    Budget& budget_;
    Field field_;
    Fibres fibres_;
    Words point_;
    Index index_;
    Rows nodes_;
    std::vector<Denominators> denominators_;
    std::vector<NewtonBasis> bases_;
    /// For each element, the inverse of Vandermonde's matrix on the first extent.
    std::vector<Rows> to_coefficients_;
    std::vector<std::map<Index, Words>> tables_;
    std::uint64_t products_ = 0;
};

}  // namespace

ChainImages::ChainImages(const Polynomials& B, std::vector<Variable> wanted, Budget& budget)
    : B_(B), wanted_(std::move(wanted)), budget_(budget) {
    const Field field = first_field();
    Fibres fibres(B, wanted_, field);
    for (std::size_t axis = 0; axis < fibres.free().size(); ++axis) {
        Extent extent{axis};
        for (std::size_t count = 6; extent.degrees.size() < wanted_.size(); count *= 2) {
            const Words nodes = nodes_of(axis, count);
            budget.spend(4 * wanted_.size() * count * count / products_per_step);
            const NewtonBasis basis(nodes, field);
            extent = {axis};
            for (const Rows& element : fibres.along(axis, nodes, first_point(fibres))) {
                const Words sum = mixed(element, field);
                const std::optional<Words> denominator = field.denominator(nodes, sum);
                if (!denominator) break;
                extent.degrees.push_back(degree_through(sum, *denominator, basis, field));
                extent.of_initials.push_back(degree_through(element.back(), *denominator, basis, field));
                extent.nodes = std::max(extent.nodes, extent.degrees.back() + extent.of_initials.back() + 1);
            }
            const std::uint64_t steps = fibres.take_products() / products_per_step;
            budget.spend(steps);
            steps_per_node_ = static_cast<double>(steps) / static_cast<double>(count);
        }
        extents_.push_back(std::move(extent));
    }
    // The longer the lines, the fewer they are.
    std::ranges::stable_sort(extents_, {}, &Extent::nodes);
    std::rotate(extents_.begin(), extents_.end() - 1, extents_.end());
}

double ChainImages::most_steps() const {
    double steps = 2 * steps_per_node_;
    for (const Extent& extent : extents_) steps *= static_cast<double>(std::ranges::max(extent.degrees) + 1);
    return steps;
}

// What is zero modulo the first prime is taken to be zero.
Polynomials ChainImages::suggestion() const {
    struct Element {
        std::vector<std::pair<Grid::Index, std::size_t>> support;
        std::vector<Term> terms;
        Lift lift;
    };
    std::vector<Element> elements(wanted_.size());
    Polynomials found(wanted_.size());
    // Without a limit, a wrong support would go unnoticed for ever.
    constexpr std::size_t most_primes = 200;
    std::size_t primes = 0;
    for (Field field = first_field(); std::ranges::count(found, 0) > 0; field = Field(field.prime())) {
        if (primes++ == most_primes) throw Degenerate();
        const Grid grid(B_, wanted_, extents_, field, budget_);
        const auto places = grid.places();
        for (const auto& [index, row] : grid.coefficients()) {
            for (std::size_t j = 0; primes == 1 && j < row.size(); ++j) {
                if (row[j] == 0) continue;
                Element& element = elements[places[j].first];
                element.support.emplace_back(index, j);
                std::vector<Power>& powers = element.terms.emplace_back(Term{0, places[j].second}).powers;
                for (std::size_t level = 1; level < index.size(); ++level)
                    powers.push_back({grid.variable(level), index[level]});
            }
        }
        for (std::size_t i = 0; i < elements.size(); ++i) {
            if (!found[i].is_zero()) continue;
            auto& [support, terms, lift] = elements[i];
            Words image;
            for (const auto& [index, j] : support) image.push_back(grid.coefficient(index, j));
            Words scaled;
            field.add_multiple(scaled, field.divide(1, image.back()), image);
            lift.add(scaled, field);
            if (const auto integers = lift.integers()) {
                for (std::size_t j = 0; j < terms.size(); ++j) terms[j].coefficient = from_integer((*integers)[j]);
                found[i] = from_terms(std::move(terms));
            }
        }
    }
    return found;
}

}  // namespace rgbound::implicit
