// The sixth variation, held to the rules of the paper's own policy. It fails, as it should.
//   btree-spec explore examples/promotion-policy-paper-rules.ts --max-keys 5
import middleThree from "./promotion-policy.ts";

export default { ...middleThree, spec: "atomic-bottom-up" };
