#pragma once

#include "read/dsys/program.h"

namespace rgbound::io::dsys {

/// Recursive descent over one statement at a time. parser.cpp has arithmetic; derivatives.cpp and leibniz.cpp have the
/// notations for functions and their derivatives, and partial.cpp those for several independent variables.
/// solutions.cpp has the names in a `solution:` block.
class Parser {
public:
    Parser(const Tokens& tokens, const Headers& headers);

    void statement(const Statement& statement);
    Program finish() { return std::move(program_); }

private:
    /// A differentiation. Its variable is empty where none is written.
    struct Step {
        std::string_view variable;
        std::size_t order;
    };
    using Steps = std::vector<Step>;

    [[nodiscard]] bool sees(Kind kind) const { return at_ < end_ && tokens_.is(at_, kind); }
    [[nodiscard]] bool sees(std::string_view spelling) const { return at_ < end_ && tokens_.is(at_, spelling); }
    [[nodiscard]] bool sees_factor() const {
        return sees(Kind::name) || sees(Kind::number) || sees(Kind::open) || sees(Kind::partial);
    }
    /// Whether the next tokens are a word that the file does not declare, and a bracket.
    [[nodiscard]] bool sees_call(std::string_view word) const;
    [[nodiscard]] std::string written(Index from) const { return std::string(tokens_.text({from, at_})); }
    bool accept(Kind kind);
    void expect(Kind kind, const std::string& what);
    [[noreturn]] void unexpected(const std::string& expected) const;
    /// Makes a node of the last operands.
    void emit(Operation operation, Index token, std::size_t operands, std::string_view text = {},
              std::size_t order = 0);
    /// The last operand, if it is a bare name.
    Name* last_name();
    static void note(std::optional<Index>& first, Index token) { first = first.value_or(token); }

    void relation();
    void note_left_side();
    void sum();
    void summand();
    void product();
    void check_juxtaposition(Index first, Index last_factor, std::optional<Index> division);
    void signed_factor(bool is_exponent = false);
    void postfixes(Index first, bool is_exponent);
    void primary();
    void bracket();
    void rational();
    bool elementary_function();

    void name_in_solution();
    void unknown_with_arguments(Index name);

    bool derivative_operator();
    void variable();
    std::uint32_t use_name(std::string_view text, Index token);
    void derive(Index token, std::size_t order) { derive(token, Steps{{{}, order}}); }
    void derive(Index token, const Steps& steps);
    void use_argument(std::string_view variable, Span whole, bool of_function);
    std::optional<std::size_t> bracketed_order(Index first, bool can_be_order);
    bool arguments(std::uint32_t name, Index first, bool is_derivative);
    void one_variable_in_square_brackets(std::uint32_t name, Index first, Span inside, bool is_derivative);
    void variables_of_differentiation(Index first, Steps& steps);
    void variable_of_differentiation(Index first, Steps& steps);
    std::size_t order_number();
    void diff_call();
    void diff_method();
    void operand_then_argument(Index first, const Steps& steps);
    bool leibniz();
    bool is_quotient_of_names(Span whole, std::string_view numerator, std::string_view variable) const;
    void operand_of_differential(Index first);

    void take_dependence(std::string_view function, Index first, Index open);
    void arguments_among_several(std::string_view function, Index first);
    [[nodiscard]] bool is_declared(std::string_view name) const {
        return headers_.declares(name) || headers_.symbols.contains(name);
    }
    [[nodiscard]] std::optional<std::size_t> subscript_in(std::string_view name, Index token) const;
    bool subscripted_variable();
    bool subscripted_bracket(Index first);
    Steps take_indices(Index first);
    Steps take_subscript(Index first, std::string_view letters);
    [[nodiscard]] std::optional<Steps> as_variables(std::string_view letters, Index token) const;
    void note_bracket_after_derivative(Index factor);
    [[nodiscard]] bool is_function_named_as_operator() const;
    void partial_derivative();
    [[nodiscard]] bool sees_partial_operator() const;
    void partial_operators();
    Steps partial_denominator(Index first, std::size_t order);
    std::size_t accept_order();
    void expect_independent(std::string_view name, Span whole) const;

    const Tokens& tokens_;
    const Headers& headers_;
    Program program_;
    std::vector<Expression> operands_;
    std::vector<Summands> summands_;
    /// Where the last name stood.
    Index name_token_ = 0;
    bool nonzero_ = false;
    Role role_ = Role::input;
    Index begin_ = 0;
    Index at_ = 0;
    Index end_ = 0;
    std::size_t depth_ = 0;
    /// Whether D is an unknown or a constant here, and not Maple's operator.
    bool D_is_name_ = false;
};

}  // namespace rgbound::io::dsys
