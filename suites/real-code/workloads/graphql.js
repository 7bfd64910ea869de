// Builds and extends a schema, then validates, executes and introspects.
import graphql from "graphql";

const show = (value) => console.log(JSON.stringify(value, null, 1));

const SDL = `
  directive @tag on OBJECT | FIELD | ARGUMENT_DEFINITION
  enum Size { SMALL LARGE }
  interface Named { name: String }
  interface Pet implements Named { name: String, size: Size, friends(first: Int, size: Size): [Pet] }
  type Dog implements Pet & Named @tag { name: String, size: Size, friends(first: Int, size: Size): [Pet], barks: Boolean }
  type Cat implements Pet & Named { name: String, size: Size, friends(first: Int, size: Size): [Pet], lives: Int }
  type Query { pets: [Pet] }
`;
const schema = graphql.extendSchema(
  graphql.buildSchema(SDL),
  graphql.parse("extend type Query { named: [Named] }"),
);

const pets = [
  {
    __typename: "Dog",
    name: "Rex",
    size: "LARGE",
    barks: true,
    friends: ({ first }) => pets.slice(0, first),
  },
  { __typename: "Cat", name: "Tom", size: "SMALL", lives: 9, friends: () => [] },
];
const QUERIES = [
  "{ pets { name name size ... on Dog { barks name } ... on Cat { lives } } named { name } }",
  "{ pets { ...A ...B } } fragment A on Pet { friends(first: 2) { name } } fragment B on Pet { friends(first: 2) { size } }",
  "{ pets { ...A ...B } } fragment A on Pet { friends(first: 1) { name } } fragment B on Pet { friends(first: 2) { name } }",
  "{ pets { x: name x: size friends(size: SMALL, size: LARGE) { x: name } friends(size: SMALL) { x: size } } }",
  "query ($a: Int, $a: Int) { pets @tag @tag { friends(first: $a) { ...A } } } fragment A on Pet { ...A }",
  graphql.getIntrospectionQuery(),
];
for (const source of QUERIES)
  show(await graphql.graphql({ schema, source, rootValue: { pets, named: pets } }));

try {
  graphql.buildSchema(`${SDL} extend type Dog @tag directive @twice(a: Int @tag @tag, a: Int) on FIELD`);
} catch (error) {
  show(error.message);
}
console.log(graphql.printSchema(graphql.lexicographicSortSchema(schema)));
show(graphql.findBreakingChanges(schema, graphql.buildSchema(SDL.replace("SMALL ", ""))));
