// The numerical routines of exported code, written once for all languages. docs/architecture.md has the rules.
grammar Routine;

file: routine* EOF;

// `...` stands for what every function hands on: the kept parameters, and the inner integrals known so far.
routine: COMMENT* type name=NAME '(' formal (',' formal)* (',' context='...')? ')' block;
formal: type NAME;
type: 'list' | NAME;
block: '{' statement* '}';

statement
    : COMMENT                                                                         # remark
    | 'list' NAME '[' length=expr ']' 'like' like=expr ';'                            # allocation
    | 'list' NAME '=' HOLE ';'                                                        # constants
    | type NAME '=' expr ';'                                                          # declaration
    | NAME ('[' index=expr ']')? op=('=' | '+=' | '-=' | '*=' | '/=' | 'max=') value=expr ';' # assignment
    | call ';'                                                                        # procedure
    | 'if' expr block ('else' block)?                                                 # choice
    | 'while' expr block                                                              # repetition
    | kind=('for' | 'each') NAME 'in' reverse='reverse'? from=expr '..' to=expr block # range
    | 'return' expr ';'                                                               # result
    ;

expr
    : call                                                  # application
    | NAME '[' expr ']'                                     # entry
    | (NAME | NUMBER)                                       # word
    | '(' expr ')'                                          # bracket
    | op=('-' | 'not') expr                                 # unary
    | expr op=('*' | '/') expr                              # binary
    | expr op=('+' | '-') expr                              # binary
    | expr op=('<' | '<=' | '>' | '>=' | '==') expr         # binary
    | expr op='and' expr                                    # binary
    | expr op='or' expr                                     # binary
    ;

call: NAME '(' expr (',' expr)* (',' context='...')? ')';

NAME: [A-Za-z] [A-Za-z0-9_]*;
NUMBER: [0-9]+ ('.' [0-9]+)? ('e' '-'? [0-9]+)?;
HOLE: '${' [a-zA-Z]+ '}';
COMMENT: '//' ~[\r\n]*;
SPACE: [ \t\r\n]+ -> skip;
