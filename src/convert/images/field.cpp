#include "rgbound/convert/detail/images/field.h"

#include <algorithm>

// FLINT comes last: it defines `ulong` and `slong` as macros.
#include <flint/flint.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

namespace rgbound::implicit {
namespace {

struct FlintMatrix {
    FlintMatrix(const Rows& rows, Word prime) {
        nmod_mat_init(value, std::ssize(rows), std::ssize(rows.front()), prime);
        for (std::size_t i = 0; i < rows.size(); ++i) std::ranges::copy(rows[i], &nmod_mat_entry(value, i, 0));
    }
    FlintMatrix(const FlintMatrix&) = delete;
    FlintMatrix& operator=(const FlintMatrix&) = delete;
    ~FlintMatrix() { nmod_mat_clear(value); }

    nmod_mat_t value;
};

struct FlintPolynomial {
    FlintPolynomial(const Words& coefficients, Word prime) {
        nmod_poly_init(value, prime);
        for (slong i = std::ssize(coefficients); i-- > 0;) nmod_poly_set_coeff_ui(value, i, coefficients[i]);
    }
    FlintPolynomial(const FlintPolynomial&) = delete;
    FlintPolynomial& operator=(const FlintPolynomial&) = delete;
    ~FlintPolynomial() { nmod_poly_clear(value); }

    nmod_poly_t value;
};

}  // namespace

Field::Field(Word bound) : prime_(n_nextprime(bound, 1)), reciprocal_((Wide{1} << 124U) / prime_) {}

// Shoup's product: one division gives the quotients for all of a.
void Field::add_multiple(Words& sum, Word times, const Words& a) const {
    if (sum.size() < a.size()) sum.resize(a.size());
    const Word p = prime_;
    const auto share = static_cast<Word>((Wide{times} << 64U) / p);
    for (std::size_t i = 0; i < a.size(); ++i) {
        Word rest = sum[i] + times * a[i] - static_cast<Word>(Wide{share} * a[i] >> 64U) * p;
        rest = std::min(rest, rest - p);
        sum[i] = std::min(rest, rest - p);
    }
}

Word Field::dot(const Words& a, const Words& b) const {
    Wide sum = 0;
    Word carries = 0;
    for (std::size_t i = std::min(a.size(), b.size()); i-- > 0;) {
        const Wide product = Wide{a[i]} * b[i];
        sum += product;
        carries += sum < product ? 1 : 0;
    }
    const Word base = multiply(Word{1} << 32U, Word{1} << 32U);
    return multiply(multiply(carries, base, static_cast<Word>(sum >> 64U)), base, static_cast<Word>(sum));
}

Word Field::divide(Word a, Word b) const {
    if (b == 0) throw Degenerate();
    return b == 1 ? a : multiply(a, n_invmod(b, prime_));
}

std::optional<Words> Field::first_dependence(const Rows& rows) const {
    FlintMatrix echelon(rows, prime_);
    const slong rank = nmod_mat_rref(echelon.value);
    if (rank == std::ssize(rows.front())) return std::nullopt;
    slong column = 0;
    while (column < rank && nmod_mat_entry(echelon.value, column, column) != 0) ++column;
    Words kernel(column + 1, 1);
    for (slong i = 0; i < column; ++i) kernel[i] = subtract(0, nmod_mat_entry(echelon.value, i, column));
    return kernel;
}

Rows Field::interpolated(const Words& nodes, const Rows& values) const {
    Rows vandermonde;
    for (const Word node : nodes) {
        Words& powers = vandermonde.emplace_back(1, 1);
        while (powers.size() < nodes.size()) powers.push_back(multiply(powers.back(), node));
    }
    FlintMatrix solution(values, prime_);
    // With equal nodes there is no solution. The result is then wrong, and fails the caller's proof.
    nmod_mat_solve(solution.value, FlintMatrix(vandermonde, prime_).value, FlintMatrix(values, prime_).value);
    Rows coefficients = values;
    for (std::size_t e = 0; e < nodes.size(); ++e) {
        std::copy_n(&nmod_mat_entry(solution.value, e, 0), values.front().size(), coefficients[e].begin());
    }
    return coefficients;
}

// Euclid's algorithm on ∏(s − node) and the interpolant keeps r ≡ t·interpolant. A quotient of degree above 1 shows
// a fraction r/t with a node to spare.
std::optional<Words> Field::denominator(const Words& nodes, const Words& values) const {
    const auto polynomial = [&](const Words& coefficients) { return FlintPolynomial(coefficients, prime_); };
    FlintPolynomial r0 = polynomial({1}), r1 = polynomial({}), t0 = polynomial({}), t1 = polynomial({1});
    FlintPolynomial q = polynomial({});
    for (std::size_t i = 0; i < nodes.size(); ++i) {  // Newton's interpolation
        const Word miss = subtract(values[i], nmod_poly_evaluate_nmod(r1.value, nodes[i]));
        nmod_poly_scalar_mul_nmod(q.value, r0.value, divide(miss, nmod_poly_evaluate_nmod(r0.value, nodes[i])));
        nmod_poly_add(r1.value, r1.value, q.value);
        nmod_poly_mul(r0.value, r0.value, polynomial({subtract(0, nodes[i]), 1}).value);
    }
    while (nmod_poly_degree(r0.value) - nmod_poly_degree(r1.value) < 2) {
        if (nmod_poly_degree(r1.value) < 1) return std::nullopt;
        nmod_poly_divrem(q.value, r0.value, r0.value, r1.value);
        nmod_poly_mul(q.value, q.value, t1.value);
        nmod_poly_sub(t0.value, t0.value, q.value);
        nmod_poly_swap(r0.value, r1.value);
        nmod_poly_swap(t0.value, t1.value);
    }
    Words at_nodes;
    for (const Word node : nodes) at_nodes.push_back(nmod_poly_evaluate_nmod(t1.value, node));
    return at_nodes;
}

}  // namespace rgbound::implicit
