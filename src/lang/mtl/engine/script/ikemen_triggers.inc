// Ikemen's own. One that is not here counts as 0, and is listed as assumed.

// Identity
plain("PlayerNo", [](Query q) { return numberOf(q.who.side + 1); }),
plain("TeamLeader", [](Query q) { return numberOf(q.who.side + 1); }),
plain("MemberNo", [](Query) { return 1; }),
plain("TeamSize", [](Query) { return 1; }),
plain("HelperID", [](Query q) { return q.who.helperId; }),
plain("LastPlayerID", [](Query q) { return q.state().nextId - 1; }),
plain("PlayerCount", [](Query q) { return numberOf(q.state().order.size()); }),
withArgument("PlayerIndexExist", [](Query q, Scalar index) { return atIndex(q, index.integer()) != nullptr; }),
withArgument("HelperIndexExist", [](Query q, Scalar number) { return nthHelper(q, number.integer()) != nullptr; }),
plain("IkemenVersion", [](Query q) { return q.who.character->ikemenVersion; }),
plain("MugenVersion", [](Query q) { return q.who.character->mugenVersion; }),
plain("LocalCoord x", [](Query q) { return q.who.character->width; }),
plain("LocalCoord y", [](Query q) { return q.who.character->width * 0.75F; }),
withArgument("Const1080p", [](Query q, Scalar length) { return q.screenWidth() / 1920 * length.real(); }),
plain("AiLevelF", [](Query) { return 0.0F; }),
plain("Standby", [](Query) { return false; }),
plain("InDialogue", [](Query) { return false; }),

// State and animation
withArgument("SelfStateNoExist", [](Query q, Scalar number) {
    return q.who.character->findState(number.integer()) != nullptr;
}),
plain("InCustomState", [](Query q) { return q.who.stateSide != q.who.side; }),
plain("InCustomAnim", [](Query q) { return q.who.animationSide != q.who.side; }),
plain("AnimPlayerNo", [](Query q) { return numberOf(q.who.animationSide + 1); }),
plain("PrevAnim", [](Query q) { return q.who.previousAnimation; }),
plain("AnimLength", [](Query q) { return q.who.playhead.animation() ? q.who.playhead.animation()->length : 0; }),
plain("AnimFrame group", [](Query q) { return drawingOf(q).group; }),
plain("AnimFrame image", [](Query q) { return drawingOf(q).image; }),
plain("AnimFrame xoffset", [](Query q) { return truncateToInt32(drawingOf(q).offset.x); }),
plain("AnimFrame yoffset", [](Query q) { return truncateToInt32(drawingOf(q).offset.y); }),
plain("AnimFrame time", [](Query q) { return q.who.playhead.element() ? q.who.playhead.element()->duration : -1; }),
plain("AnimFrame numclsn1", [](Query q) { return boxCount(q, &Element::attackBoxes); }),
plain("AnimFrame numclsn2", [](Query q) { return boxCount(q, &Element::bodyBoxes); }),
plain("AirJumpCount", [](Query q) { return q.who.airJumps; }),
plain("Offset x", [](Query q) { return q.onScreen(q.who.drawOffset.x); }),
plain("Offset y", [](Query q) { return q.onScreen(q.who.drawOffset.y); }),
plain("GroundLevel", [](Query) { return 0.0F; }),
plain("StageFrontEdgeDist", [](Query q) { return stageEdgeDistance(q, 1); }),
plain("StageFrontEdge", [](Query q) { return stageEdgeDistance(q, 1); }),
plain("StageBackEdgeDist", [](Query q) { return stageEdgeDistance(q, -1); }),
plain("StageBackEdge", [](Query q) { return stageEdgeDistance(q, -1); }),

// Time
plain("FightTime", [](Query q) { return q.state().tick; }),
plain("StageTime", [](Query q) { return q.state().tick; }),
plain("TimeRemaining", [](Query) { return -1; }),
plain("PauseTime", [](Query q) {
    return q.who.isPaused ? std::max(q.state().pause.time, q.state().superPause.time) : 0;
}),

// Meters
plain("Attack", [](Query q) { return q.who.strength * 100; }),
plain("Defence", [](Query q) { return static_cast<float>(q.who.defence * 100); }),
plain("Dizzy", [](Query q) { return q.who.meters.isDizzy; }),
plain("DizzyPoints", [](Query q) { return q.who.meters.dizzyPoints; }),
plain("DizzyPointsMax", [](Query q) { return q.who.character->constants.count("data.dizzypoints"); }),
plain("GuardBreak", [](Query q) { return q.who.meters.isGuardBroken; }),
plain("GuardPoints", [](Query q) { return q.who.meters.guardPoints; }),
plain("GuardPointsMax", [](Query q) { return q.who.character->constants.count("data.guardpoints"); }),
plain("Score", [](Query q) { return q.match.rootOf(q.who).meters.score; }),
plain("ScoreTotal", [](Query q) { return q.match.rootOf(q.who).meters.score; }),

// Hits
plain("ComboCount", [](Query q) { return q.match.enemyOf(q.who) ? q.match.enemyOf(q.who)->comboHits : 0; }),
plain("ReceivedHits", [](Query q) { return q.who.comboHits; }),
plain("ReceivedDamage", [](Query q) { return q.who.comboDamage; }),
withArgument("JugglePoints", [](Query q, Scalar id) {
    const Entity* target = q.match.state.find(id.integer());
    return target ? q.who.jugglePointsOn(*target) : q.who.character->constants.count("data.airjuggle");
}),
plain("HitDefVar hitdamage", [](Query q) { return q.who.hit.onHit.damage; }),
plain("HitDefVar guarddamage", [](Query q) { return q.who.hit.onGuard.damage; }),
plain("GetHitVar id", [](Query q) { return q.injury().attacker; }),
plain("GetHitVar playerno", [](Query q) { return q.injury().stateSide ? numberOf(*q.injury().stateSide + 1) : 0; }),
plain("GetHitVar down.recovertime", [](Query q) { return q.who.lyingTime; }),
plain("GetHitVar attr", [](Query q) {
    return numberOf(q.injury().attributes.stateTypes() | q.injury().attributes.kinds() << 2);
}),
plain("GetHitVar zvel", [](Query) { return 0.0F; }),
plain("GetHitVar xaccel", [](Query) { return 0.0F; }),
plain("GetHitVar zaccel", [](Query) { return 0.0F; }),

// Up to 0.99
withArgument("GetPlayerID", [](Query q, Scalar number) {
    const bool exists = number.integer() == 1 || (number.integer() == 2 && q.match.enemyOf(q.who));
    return exists ? q.match.state.sides[static_cast<size_t>(number.integer() - 1)].player().id : 0;
}),
plain("AnimElemLength", [](Query q) { return q.who.playhead.element() ? q.who.playhead.element()->duration : 0; }),
plain("LocalScale", [](Query q) { return q.who.scale; }),
plain("MajorVersion", [](Query q) { return truncateToInt32(q.who.character->mugenVersion); }),
plain("TimeLeft", [](Query) { return -1; }),
