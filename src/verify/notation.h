#pragma once

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "names.h"
#include "polynomial.h"

namespace rgbound_verify {

/// Takes tokens from the front of a text, and the spaces after them.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) { advance(0); }

    [[nodiscard]] bool at_digit() const { return !rest_.empty() && is_digit(rest_.front()); }
    void finish() const { require_format(rest_.empty(), "a polynomial, name or ranking has text left over"); }

    bool take(std::string_view token) {
        if (!rest_.starts_with(token)) return false;
        advance(token.size());
        return true;
    }

    std::string_view name() {
        require_format(!at_digit(), "a name begins with a digit");
        return take_while(is_in_name, "a name is missing");
    }

    Integer integer() {
        const std::string digits(take_while(is_digit, "a number is missing"));
        require_format(digits.size() == 1 || digits.front() != '0', "a number begins with 0");
        return Integer(digits);
    }

    int small_number() {
        const Integer value = integer();
        require_format(value < 1'000'000'000, "an exponent, order or shift is too large");
        return value.convert_to<int>();
    }

private:
    static bool is_digit(char c) { return c >= '0' && c <= '9'; }
    static bool is_in_name(char c) {
        return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
    }

    std::string_view take_while(bool (*belongs)(char), const char* fault) {
        const std::string_view token(rest_.begin(), std::find_if_not(rest_.begin(), rest_.end(), belongs));
        require_format(!token.empty(), fault);
        advance(token.size());
        return token;
    }

    void advance(std::size_t length) {
        rest_.remove_prefix(length);
        while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    }

    std::string_view rest_;
};

/// The names of a system and their ranking. It reads and writes polynomials.
class Notation {
public:
    /// If `is_partial`, derivations have names and a block may have an order.
    Notation(std::string_view ranking, bool is_partial) : is_partial_(is_partial) {
        if (ranking.empty()) return;
        Scanner scanner(ranking);
        int block = INT32_MAX;
        do {
            read_block(scanner, block--);
        } while (scanner.take(">>"));
        scanner.finish();
    }

    void declare(const std::string& name, int block, int shift = 0) {
        require_format(is_name(code_points(name)), "a declared name would be read as something else, or not at all");
        require_format(names_.size() < 1'000'000, "there are too many names");
        Variable v{block, shift, -static_cast<int>(names_.size())};
        if (block == 0 && is_partial_) {
            require_format(independent_.size() < v.theta.times.size(), "there are too many independent variables");
            v.theta.times.at(independent_.size()) = 1;
            independent_.push_back(name);
        }
        require_format(variables_.emplace(name, v).second, "a name is declared twice");
        names_.push_back(name);
    }

    [[nodiscard]] bool is_partial() const { return is_partial_; }
    [[nodiscard]] std::vector<Operator> derivations() const {
        std::vector<Operator> all(is_partial_ ? 0 : 1);
        for (const std::string& x : independent_) all.push_back(derivation(x));
        return all;
    }
    [[nodiscard]] Operator derivation(std::string_view x) const {
        require_format(std::ranges::count(independent_, x) > 0, "a derivation is not by an independent variable");
        return variables_.find(x)->second.theta;
    }

    [[nodiscard]] bool declares(const std::string& name) const { return variables_.contains(name); }
    [[nodiscard]] std::set<std::string> names() const { return {names_.begin(), names_.end()}; }
    [[nodiscard]] const std::string& name(Variable v) const { return names_.at(-v.symbol); }
    [[nodiscard]] int order(Variable v) const { return v.level - variables_.at(name(v)).level; }
    [[nodiscard]] bool is_unknown(const std::string& y) const { return declares(y) && variables_.at(y).block > 0; }

    /// The ranking of `other`, applied to the variables of this notation. Each name here must be an unknown in both or
    /// in neither.
    [[nodiscard]] Ranking ranking_of(const Notation& other) const {
        Ranking ranking{derivations().size()};
        for (const std::string& name : names_) {
            require_format(is_unknown(name) == other.is_unknown(name), "a ranking is not one of the unknowns");
            const Variable here = variables_.at(name);
            const Variable there = is_unknown(name) ? other.variables_.at(name) : here;
            ranking.positions.push_back(
                {there.block, there.level - here.level, there.symbol, other.order_of(there.block)});
        }
        return ranking;
    }

    /// The first lines of a statement: the code points of each name that is not ASCII, since it could look like
    /// another, and the ranking with every unknown in it.
    [[nodiscard]] std::string header() const {
        std::string spellings;
        std::map<int, std::string, std::greater<>> blocks;
        for (const std::string& name : names_) {
            if (code_points(name).size() != name.size()) spellings += "# " + name + " →" + spelled_out(name) + "\n";
            const auto [block, shift, symbol, theta] = variables_.at(name);
            if (block <= 0) continue;
            std::string& members = blocks[block];
            members += (members.empty() ? "" : ", ") + name;
            if (shift != 0) members += (shift > 0 ? "+" : "") + std::to_string(shift);
        }
        std::string ranking;
        for (const auto& [block, members] : blocks) {
            ranking += ranking.empty() ? "ranking: " : " >> ";
            ranking += orders_.contains(block) ? std::string(order_of(block).name) + "(" + members + ")" : members;
        }
        return spellings + ranking + (ranking.empty() ? "" : "\n");
    }

    [[nodiscard]] Polynomial polynomial(std::string_view text) const {
        Scanner scanner(text);
        Polynomial sum;
        bool negative = scanner.take("-");
        do {
            read_term(scanner, negative ? -1 : 1, sum);
            negative = scanner.take("-");
        } while (negative || scanner.take("+"));
        scanner.finish();
        return sum;
    }

    Variable variable(Scanner& scanner) const {
        const auto found = variables_.find(scanner.name());
        require_format(found != variables_.end(), "a name is not declared");
        if (is_partial_) return read_derivations(scanner, found->second);
        int order = 0;
        while (order < 3 && scanner.take("'")) ++order;
        if (order == 0 && scanner.take("^(")) {
            order = scanner.small_number();
            require_format(scanner.take(")"), "a ')' is missing");
        }
        const Variable v = found->second;
        require_format(order == 0 || v.block > 0, "only an unknown has derivatives");
        return {v.block, v.level + order, v.symbol};
    }

    [[nodiscard]] std::string text(const Polynomial& p) const {
        std::string result;
        for (auto term = p.rbegin(); term != p.rend(); ++term) {
            const auto& [monomial, coefficient] = *term;
            if (!result.empty()) result += coefficient < 0 ? " - " : " + ";
            if (result.empty() && coefficient < 0) result += "-";
            const Integer magnitude = abs(coefficient);
            std::string factors = magnitude == 1 && !monomial.empty() ? "" : magnitude.str();
            for (const Power& power : monomial) factors += (factors.empty() ? "" : "*") + text(power);
            result += factors;
        }
        return result.empty() ? "0" : result;
    }

private:
    [[nodiscard]] BlockOrder order_of(int block) const {
        return orders_.contains(block) ? orders_.at(block) : BlockOrder();
    }

    void read_block(Scanner& scanner, int block) {
        for (const BlockOrder& order : block_orders) {
            Scanner inside = scanner;
            if (!is_partial_ || !inside.take(order.name) || !inside.take("(")) continue;
            orders_[block] = order;
            scanner = inside;
            break;
        }
        do {
            const std::string name(scanner.name());
            declare(name, block, order_of(block).is_graded ? read_shift(scanner) : 0);
        } while (scanner.take(","));
        require_format(!orders_.contains(block) || scanner.take(")"), "a ')' is missing");
    }

    Variable read_derivations(Scanner& scanner, Variable v) const {
        if (v.block <= 0 || !scanner.take("[")) return v;
        do {
            v = derived(v, derivation(scanner.name()));
        } while (scanner.take(","));
        require_format(scanner.take("]"), "a ']' is missing");
        return v;
    }

    static int read_shift(Scanner& scanner) {
        if (scanner.take("+")) return scanner.small_number();
        return scanner.take("-") ? -scanner.small_number() : 0;
    }

    static std::string spelled_out(const std::string& name) {
        std::ostringstream text;
        text << std::hex << std::uppercase << std::setfill('0');
        for (const char32_t c : code_points(name)) text << " U+" << std::setw(4) << std::uint32_t{c};
        return text.str();
    }

    void read_term(Scanner& scanner, Integer coefficient, Polynomial& sum) const {
        Monomial monomial;
        do {
            if (scanner.at_digit()) {
                coefficient *= scanner.integer();
            } else {
                const Variable v = variable(scanner);
                const int exponent = scanner.take("^") ? scanner.small_number() : 1;
                if (exponent > 0) multiply(monomial, {v, static_cast<std::uint32_t>(exponent)});
            }
        } while (scanner.take("*"));
        add_term(sum, monomial, coefficient);
    }

    [[nodiscard]] std::string text(const Power& power) const {
        return name(power.variable) + suffix(power.variable) +
               (power.exponent > 1 ? "^" + std::to_string(power.exponent) : "");
    }

    [[nodiscard]] std::string suffix(Variable v) const {
        const int order = this->order(v);
        if (!is_partial_ || order == 0)
            return order <= 3 ? std::string(order, '\'') : "^(" + std::to_string(order) + ")";
        std::string list;
        for (std::size_t j = 0; j < independent_.size(); ++j) {
            for (int i = 0; i < v.theta.times.at(j); ++i) list += (list.empty() ? "[" : ",") + independent_[j];
        }
        return list + "]";
    }

    bool is_partial_;
    std::vector<std::string> independent_;                    ///< if derivations have names
    std::map<int, BlockOrder> orders_;                        ///< of the blocks that name one
    std::map<std::string, Variable, std::less<>> variables_;  ///< at order 0
    std::vector<std::string> names_;                          ///< in the order of declaration, which is that of -symbol
};

}  // namespace rgbound_verify
