// All points of a line are treated at once, so that one inversion serves them all.
#include "convert/images/fibres.h"

#include <algorithm>
#include <map>
#include <span>

#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/univariate.h"

namespace rgbound::implicit {

/// The algebra over each point of a line. A scalar is its values at the points, or empty for zero. An element is a row
/// of scalars, one for each monomial below the nonlinear elements of B. Those of a lower algebra are a prefix.
class Fibres::Algebra {
public:
    Algebra(Fibres& fibres, std::size_t axis, const Rows& nodes, const Words& point)
        : fibres_(fibres), field_(fibres.field_), axis_(axis), nodes_(nodes), one_{Words(nodes.size(), 1)} {
        for (std::size_t i = 0; i < point.size(); ++i) powers_.push_back(fibres.powers_of(point[i], i));
        for (const Polynomial& b : fibres.B_) {
            if (b.degree() > 1) adjoin(b);
        }
    }

    std::vector<Rows> new_chain() {
        std::vector<Rows> chain;
        fibres_.monomials_.clear();
        std::vector<std::vector<Power>> monomials(1);
        std::vector<Rows> basis{one_};
        Echelon echelon;
        add_independent(one_, echelon);
        for (const Variable u : fibres_.wanted_) {
            const std::size_t lower = basis.size();
            for (std::size_t e = 1;; ++e) {
                Rows power = product(basis[basis.size() - lower], leader(u));
                if (std::optional<Rows> relation = dependence(power, echelon)) {
                    chain.push_back(std::move(*relation));
                    fibres_.monomials_.emplace_back(monomials).push_back({{u, e}});
                    break;
                }
                for (std::size_t j = 0; j < lower; ++j) {
                    if (j > 0) add_independent(power = product(basis[basis.size() - lower], leader(u)), echelon);
                    basis.push_back(power);
                    monomials.emplace_back(monomials[j]).push_back({u, e});
                }
            }
        }
        return chain;
    }

private:
    /// Each row is an element, followed by the combination of the given ones that it is. It has −1 at its pivot.
    using Echelon = std::vector<std::pair<std::size_t, Rows>>;

    /// sum += a·b
    void add_product(Words& sum, const Words& a, const Words& b) {
        if (a.empty() || b.empty()) return;
        sum.resize(a.size());
        fibres_.products_ += a.size();
        const Field field = field_;  // a copy stays in registers
        for (std::size_t i = 0; i < a.size(); ++i) sum[i] = field.multiply(a[i], b[i], sum[i]);
    }

    /// The same for elements of the algebra of the first `level` generators.
    void add_product(std::span<Words> sum, std::span<const Words> a, std::span<const Words> b, std::size_t level) {
        if (level == 0) return add_product(sum[0], a[0], b[0]);
        const Rows& rule = rules_[level - 1];
        const std::size_t size = sizes_[level - 1];
        const auto block = [&](auto all, std::size_t i) { return all.subspan(i, std::min(size, all.size() - i)); };
        Rows whole(2 * rule.size());
        std::ranges::move(sum, whole.begin());
        for (std::size_t i = 0; i < a.size(); i += size) {
            for (std::size_t j = 0; j < b.size(); j += size)
                add_product(block(std::span(whole), i + j), block(a, i), block(b, j), level - 1);
        }
        for (std::size_t i = rule.size() - size; i > 0;) {
            i -= size;
            for (std::size_t j = 0; j < rule.size(); j += size) {
                add_product(block(std::span(whole), i + j), block(std::span(whole), i + rule.size()),
                            block(std::span(rule), j), level - 1);
            }
        }
        std::move(whole.begin(), whole.begin() + std::ssize(sum), sum.begin());
    }

    /// a·b + c
    Rows product(const Rows& a, const Rows& b, Rows c = {}) {
        c.resize(sizes_.back());
        add_product(c, a, b, rules_.size());
        return c;
    }

    /// −1/a, by Montgomery's way of inverting the product of all values.
    Words minus_inverse(const Words& a) {
        Words result(a.size());
        Word running = 1;
        for (std::size_t i = 0; i < a.size(); ++i) running = field_.multiply(result[i] = running, a[i]);
        running = field_.divide(field_.prime() - 1, running);
        for (std::size_t i = a.size(); i-- > 0; running = field_.multiply(running, a[i]))
            result[i] = field_.multiply(result[i], running);
        fibres_.products_ += 3 * a.size();
        return result;
    }

    /// The coefficients of a relation among the earlier elements and this one, whose own is 1. If there is none, the
    /// element joins them. What is zero at the first point is taken to be zero at all.
    std::optional<Rows> dependence(Rows row, Echelon& echelon) {
        const std::size_t size = sizes_.back();
        row.resize(size + echelon.size());
        row.push_back(one_[0]);
        for (const auto& [pivot, other] : echelon) {
            const Words times = std::exchange(row[pivot], {});
            for (std::size_t j = pivot + 1; j < other.size(); ++j) add_product(row[j], times, other[j]);
        }
        std::size_t pivot = 0;
        while (pivot < size && (row[pivot].empty() || row[pivot][0] == 0)) ++pivot;
        if (pivot == size)
            return Rows(std::move_iterator(row.begin() + std::ssize(row) - std::ssize(echelon) - 1),
                        std::move_iterator(row.end()));
        const Words scale = minus_inverse(row[pivot]);
        Rows& scaled = echelon.emplace_back(pivot, row.size()).second;
        for (std::size_t j = pivot + 1; j < row.size(); ++j) add_product(scaled[j], row[j], scale);
        return std::nullopt;
    }

    void add_independent(const Rows& element, Echelon& echelon) {
        if (dependence(element, echelon)) throw Degenerate();
    }

    /// −c/initial for each lower coefficient c of b, one after another.
    Rows solved(const Polynomial& b) {
        const Rows initial = value(b.initial());
        Rows all;
        if (initial.size() == 1) {
            const Rows scale{minus_inverse(initial[0])};
            for (const Polynomial& c : b.coefficients().first(b.degree()))
                std::ranges::move(product(value(c), scale), std::back_inserter(all));
            return all;
        }
        std::vector<Rows> multiples{initial};  // by each monomial
        for (std::size_t level = 0; level < rules_.size(); ++level) {
            for (std::size_t i = 0; multiples.size() < sizes_[level + 1]; ++i)
                multiples.push_back(product(multiples[i], generator(level)));
        }
        Echelon echelon;
        for (const Rows& multiple : multiples) add_independent(multiple, echelon);
        for (const Polynomial& c : b.coefficients().first(b.degree())) {
            Rows relation = dependence(value(c), echelon).value();
            std::move(relation.begin(), relation.end() - 1, std::back_inserter(all));
        }
        return all;
    }

    [[nodiscard]] Rows generator(std::size_t level) const {
        Rows v(sizes_[level]);
        v.push_back(one_[0]);
        return v;
    }

    void adjoin(const Polynomial& b) {
        Rows rule = solved(b);
        sizes_.push_back(rule.size());
        rules_.push_back(std::move(rule));
        leaders_[b.main_variable()] = generator(rules_.size() - 1);
    }

    const Rows& leader(Variable v) {
        if (!leaders_.contains(v)) leaders_[v] = solved(*std::ranges::find(fibres_.B_, v, &Polynomial::main_variable));
        return leaders_[v];
    }

    Rows value(const Polynomial& p) {
        if (p.main_variable() < fibres_.B_.front().main_variable()) return {scalar(p)};
        Rows sum = value(p.initial());
        for (std::size_t i = p.degree(); i-- > 0;)
            sum = product(sum, leader(p.main_variable()), value(p.coefficients()[i]));
        return sum;
    }

    Words scalar(const Polynomial& p) {
        if (p.is_zero()) return {};
        const Flat& flat = fibres_.flat(p);
        Words on_line;
        for (auto term = flat.begin(); term != flat.end();) {
            Word c = *term++;
            const std::size_t e = term[static_cast<std::ptrdiff_t>(axis_)];
            for (std::size_t i = 0; i < powers_.size(); ++i, ++term) {
                if (i != axis_ && *term > 0) c = field_.multiply(c, powers_[i][*term]);
            }
            if (on_line.size() <= e) on_line.resize(e + 1);
            on_line[e] = field_.add(on_line[e], c);
        }
        fibres_.products_ += flat.size() + nodes_.size() * on_line.size() / 2;
        Words values;
        values.reserve(nodes_.size());
        for (const Words& powers : nodes_) values.push_back(field_.dot(on_line, powers));
        return values;
    }

    Fibres& fibres_;
    const Field& field_;
    std::size_t axis_;
    /// The powers of each node.
    const Rows& nodes_;
    Rows one_;
    /// Those of each coordinate of the point.
    Rows powers_;
    /// For each generator, the element that its first power outside the basis is.
    std::vector<Rows> rules_;
    /// The dimension of the algebra of none, one, … of the generators.
    std::vector<std::size_t> sizes_{1};
    std::map<Variable, Rows> leaders_;
};

Fibres::Fibres(const Polynomials& B, std::vector<Variable> wanted, const Field& field)
    : B_(B), wanted_(std::move(wanted)), field_(field) {
    std::map<Variable, std::size_t> highest;
    for (const Polynomial& b : B) {
        for (const auto& [v, degree] : degrees(b)) highest[v] = std::max(highest[v], degree);
    }
    for (const auto& [v, degree] : highest) {
        if (v >= B.front().main_variable()) break;
        free_.push_back(v);
        degrees_.push_back(degree);
    }
}

Words Fibres::powers_of(Word x, std::size_t axis) const {
    Words powers{1};
    while (powers.size() <= degrees_[axis]) powers.push_back(field_.multiply(powers.back(), x));
    return powers;
}

const Fibres::Flat& Fibres::flat(const Polynomial& p) {
    Flat& found = flat_[&p];
    if (!found.empty()) return found;
    for (const Term& term : terms(p)) {
        found.push_back(integer_residue(term.coefficient, field_.prime()));
        for (const Variable v : free_) {
            const auto power = std::ranges::find(term.powers, v, &Power::variable);
            found.push_back(power == term.powers.end() ? 0 : power->exponent);
        }
    }
    return found;
}

std::vector<Rows> Fibres::along(std::size_t axis, const Words& nodes, const Words& point) {
    Rows& powers = node_powers_[{axis, nodes}];
    while (powers.size() < nodes.size()) powers.push_back(powers_of(nodes[powers.size()], axis));
    std::vector<Rows> chain = Algebra(*this, axis, powers, point).new_chain();
    for (Rows& element : chain) {
        for (Words& row : element) row.resize(nodes.size());
    }
    return chain;
}

}  // namespace rgbound::implicit
