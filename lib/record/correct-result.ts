export { correctResult } from "./count-result";
