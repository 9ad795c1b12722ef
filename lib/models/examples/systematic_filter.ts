import { filterWalkStudy } from "../state_space.ts";

export default filterWalkStudy();
