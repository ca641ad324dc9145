// From any spelling of a formula to the checker's, with no more brackets than it needs.
#include "prove/formulas.h"
#include "rgbound/differential/text.h"
#include "rgbound/read/detail/own_format.h"
#include "rgbound/text/detail/decimal.h"
#include "rgbound/text/detail/words.h"

namespace rgbound::certificate {
namespace {

/// What a text is at the top, from the loosest to the tightest.
enum class Binding : std::uint8_t { sum, negative, product, power, atom };

struct Spelled {
    std::string text;
    Binding binding = Binding::atom;
    Variable variable = no_variable;

    [[nodiscard]] std::string at_least(Binding needed) const { return binding < needed ? "(" + text + ")" : text; }
};

Spelled spelled_number(const std::string& text) {
    constexpr std::int64_t too_large = 1000;
    auto [digits, exponent] = io::decimal_of(text);
    if (std::abs(exponent) >= too_large) throw Uncertified("an exponent is too large");
    digits.append(std::max<std::int64_t>(exponent, 0), '0');
    digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1));
    return exponent < 0 ? Spelled{digits + "/1" + std::string(-exponent, '0'), Binding::product} : Spelled{digits};
}

Spelled spelled_sum(std::span<const Spelled> terms) {
    std::string text = terms[0].text;
    for (const Spelled& term : terms.subspan(1))
        text +=
            term.binding == Binding::negative ? " - " + term.text.substr(1) : " + " + term.at_least(Binding::product);
    return {text, Binding::sum};
}

Spelled spelled_node(const io::Node& node, std::span<const Spelled> u, const Ring& ring) {
    using io::Operation;
    const std::string text(node.text);
    switch (node.operation) {
        case Operation::number:
            return spelled_number(text);
        case Operation::name:
            return {text, Binding::atom, ring.find_variable(text).value_or(no_variable)};
        case Operation::negate:
            return {"-" + u[0].at_least(Binding::product), Binding::negative};
        case Operation::add:
            return spelled_sum(u);
        case Operation::multiply:
        case Operation::divide:
            return {u[0].at_least(Binding::negative) + (node.operation == Operation::divide ? "/" : "*") +
                        u[1].at_least(Binding::power),
                    u[0].binding == Binding::negative ? Binding::negative : Binding::product};
        case Operation::power:
            return {u[0].at_least(Binding::atom) + "^" + u[1].at_least(Binding::atom), Binding::power};
        case Operation::differentiate: {
            if (u[0].variable < Ring::first_derivative)
                throw Uncertified("a function holds the derivative of a formula");
            const Derivation j = ring.derivation_of(ring.find_variable(text).value_or(no_variable)).value_or(0);
            const Variable v = ring.derived(u[0].variable, Operator::of(j, node.order));
            return {variable_text(v, ring), Binding::atom, v};
        }
        default:
            if (node.operation == Operation::applied || ring.find_variable(text))
                throw Uncertified(io::in_quotes(text) + " is no function that the checker knows");
            return {text + "(" + u[0].text + ")"};
    }
}

std::string spelled(const io::Tree& tree, io::Expression root, const Ring& ring) {
    std::vector<Spelled> stack;
    tree.walk(root, [&](io::Expression e) {
        const auto first = stack.end() - std::ssize(tree.operands(e));
        Spelled node = spelled_node(tree[e], {first, stack.end()}, ring);
        stack.erase(first, stack.end());
        stack.push_back(std::move(node));
    });
    constexpr int deepest = 150;
    int depth = 0;
    for (const char c : stack[0].text) {
        depth += int{c == '('} - int{c == ')'};
        if (depth > deepest) throw Uncertified("a formula is nested too deeply");
    }
    return stack[0].text;
}

}  // namespace

std::string spelled_equation(const std::string& text, const Ring& system) {
    const io::Source source(text, "<solution>");
    const io::ParsedFile file = io::read_solution_equation(source, system);
    const io::Tree& tree = file.tree;
    const io::Expression root = file.formulas[0].expression;
    const auto sides = tree.operands(root);
    if (tree[root].operation != io::Operation::add || sides.size() != 2 ||
        tree[sides[1]].operation != io::Operation::negate)
        return spelled(tree, root, system) + " = 0";
    return spelled(tree, sides[0], system) + " = " + spelled(tree, tree.operands(sides[1])[0], system);
}

std::string spelled_meaning(const std::string& text, const Ring& system) {
    const io::Source source(text, "<definition>");
    try {
        const io::ParsedFile file = io::read_lone_formula(source, system, io::Role::implies);
        return spelled(file.tree, file.formulas[0].expression, system);
    } catch (const InputError&) {  // a `where:` line may hold any text
        throw Uncertified(io::in_quotes(text) + " is no formula in the names of the system");
    }
}

}  // namespace rgbound::certificate
