import { stateSpaceStudy } from "../state_space.ts";

export default stateSpaceStudy("filter");
